//! The known spellings of headers.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::headers::{Certainty, Role};

/// For each role, its sure phrases, its likely ones and its vague ones, without filler words.
const VOCABULARY: [(Role, [&str; 3]); 11] = [
    (
        Role::Name,
        [
            "job,jobs,id,task,tasks,auftrag,tache,trabajo,tarea,lavoro,tarefa",
            "name,order,orders,label,work order,item,batch,lot,activity,code,j,is",
            "no,nr,number,num,index,i,n",
        ],
    ),
    (
        Role::Processing,
        [
            "processing,process,proc,duration,durations,processingtime,proctime,ptime,runtime,run,\
         machining,machine time,to process,burst,dauer,bearbeitungszeit,duree,duracion,durata,duracao,sure,islem suresi",
            "p,pj,pi,pt,dur,length,work,production,operation,execution,service,cycle,procesamiento,\
         processamento,traitement,lavorazione",
            "t",
        ],
    ),
    (
        Role::Release,
        [
            "release,releases,released,ready,releasedate,releasetime,readytime,earliest start,freigabe",
            "r,rj,ri,rd,rel,arrival,arrives,available,availability,available from,earliest,not before,\
         ankunft,disponibilite,llegada,liberacion,liberacao,chegada,rilascio",
            "",
        ],
    ),
    (
        Role::InitialSetup,
        [
            "initial setup,initial setups,initial set up,initialsetup,first setup,start setup,\
         setup initial,init setup,initial changeover,setup from start,setup if first,startup,start up",
            "initial,init,s 0,setup 0",
            "",
        ],
    ),
    (
        Role::Setup,
        [
            "setup,setups,set up,setuptime,changeover,changeovers,change over,rustzeit,rustzeiten",
            "s,sij,st",
            "",
        ],
    ),
    (
        Role::Family,
        [
            "family,families,product,products,product family,product type,setup family,setup group,\
         familie,famille,familia,produkt,produit,producto",
            "type,group,class,category,colour,color,material,recipe,sku",
            "",
        ],
    ),
    (Role::From, ["from,from product,from family,von,de,desde", "previous,prev,source,origin", ""]),
    (Role::To, ["to,to product,to family,nach,vers,hasta", "next,target,destination", ""]),
    (Role::Corner, ["from to,to from,von nach,setup from to,setups from to", "", ""]),
    (
        Role::Precedence,
        [
            "precedence,precedences,predecessor,predecessors,successor,successors,depends,dependency,\
         dependencies,prerequisite,prerequisites,precedes,preceded,preceding,vorganger",
            "pred,preds,prec,succ,after,before,follows,must follow,must precede,requires,blocked by",
            "",
        ],
    ),
    (
        Role::Machine,
        [
            "machine,machines,maschine,maquina,macchina,makine",
            "workstation,work center,work centre,workcenter,station,resource,processor,production line",
            "",
        ],
    ),
];

/// The meaning of a phrase of plain lower-case words.
pub fn look_up(phrase: &str) -> Option<(Role, Certainty)> {
    // Text that is no table has tens of thousands of cells tried as headers.
    static INDEX: LazyLock<HashMap<&str, (Role, Certainty)>> = LazyLock::new(|| {
        let mut index = HashMap::new();
        for (role, lists) in VOCABULARY {
            for (list, certainty) in
                lists.into_iter().zip([Certainty::Sure, Certainty::Likely, Certainty::Guess])
            {
                index.extend(list.split_terminator(',').map(|phrase| (phrase, (role, certainty))));
            }
        }
        index
    });
    INDEX.get(phrase).copied()
}
