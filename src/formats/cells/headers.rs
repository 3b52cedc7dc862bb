//! What a column header means.

use super::durations::{PER_WHAT, Unit};
use super::vocabulary::look_up;
use super::words::{is_among, words};
use crate::formats::refusals::meant;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Name,
    Processing,
    Release,
    InitialSetup,
    Setup,
    Family,
    From,
    To,
    /// The corner of a matrix, such as `from\to`.
    Corner,
    Precedence,
    Machine,
    /// Known to be no part of the model.
    Foreign,
    Unknown,
}

impl Role {
    pub fn is_time(self) -> bool {
        matches!(self, Self::Processing | Self::Release | Self::InitialSetup | Self::Setup)
    }
}

/// How sure a header's role is. Of two columns with one role, the surer one is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// A vague or misspelt word, or a known word among others.
    Guess = 1,
    /// A symbol or a second choice.
    Likely = 2,
    Sure = 3,
}

const FILLERS: &str = "time,times,date,dates,datetime,at,in,of,the,on,j,i,ij,job,jobs,task,id,name,no,\
    nr,number,tiempo,temps,tempo,de,di,fecha,matrix";
/// Words that make a header something else, as in "processing cost" or "release notes".
const FOREIGN: &str = "due,deadline,d,dj,weight,weights,w,wj,priority,power,kw,kwh,energy,cost,costs,\
    price,revenue,profit,penalty,note,notes,comment,comments,remark,remarks,status,quantity,qty,rate,speed,per,by,\
    end,finish,completion,cumulative,tardiness";

/// A header's meaning.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub role: Role,
    pub certainty: Certainty,
    pub unit: Option<Unit>,
}

impl Header {
    pub fn parse(text: &str) -> Self {
        let starts_with_word = !text.starts_with(|c: char| c.is_ascii_digit() || c == '\'');
        if text.is_empty() || text.len() > 100 || !starts_with_word {
            return Self { role: Role::Unknown, certainty: Certainty::Guess, unit: None };
        }
        let (name, aside) = split_aside(text);
        let mut name = words(name);
        if let [.., per, what] = &name[..]
            && per == "per"
            && is_among(what, PER_WHAT)
        {
            name.truncate(name.len() - 2);
        }
        let mut unit = Unit::in_aside(aside);
        // "h" is a unit in "processing_h" but a name in "Job H".
        if let Some((last, rest)) = name.split_last()
            && let Some(named) = Unit::named(last)
            && (last.len() > 1 || role_of(rest, false).0.is_time())
        {
            unit = unit.or(Some(named));
            name.pop();
        }
        let (role, certainty) = match role_of(&name, unit.is_some()) {
            _ if text == "#" => (Role::Name, Certainty::Guess),
            _ if words(aside).iter().any(|word| is_among(word, "kw,kwh")) => {
                (Role::Foreign, Certainty::Sure)
            }
            (Role::Unknown, _) if !aside.is_empty() && unit.is_none() => {
                role_of(&words(aside), false)
            }
            known => known,
        };
        Self { role, certainty, unit }
    }
}

/// A header's name and what follows it in brackets.
pub fn split_aside(text: &str) -> (&str, &str) {
    text.split_once(['(', '[', '（']).map_or((text, ""), |(name, aside)| (name.trim_end(), aside))
}

fn role_of(name: &[String], has_unit: bool) -> (Role, Certainty) {
    let all: Vec<&str> = name.iter().map(String::as_str).collect();
    let telling: Vec<&str> = all.iter().copied().filter(|word| !is_among(word, FILLERS)).collect();
    let has = |list| all.iter().any(|word| is_among(word, list));
    match look_up(&all.join(" ")).or_else(|| look_up(&telling.join(" "))) {
        Some((Role::Name, _)) if has("date,time") => return (Role::Unknown, Certainty::Guess),
        Some((Role::Processing, _)) if has("id,name,no,nr,number") => {
            return (Role::Name, Certainty::Likely);
        }
        Some(known) => return known,
        None => {}
    }
    if telling.is_empty() {
        return match (has_unit || has("time,times,tiempo,temps,tempo"), has("job,task")) {
            (true, true) => (Role::Processing, Certainty::Likely),
            (true, false) => (Role::Processing, Certainty::Guess),
            (false, true) if !has("date") => (Role::Name, Certainty::Sure),
            _ => (Role::Unknown, Certainty::Guess),
        };
    }
    let mut roles: Vec<Role> = telling.iter().filter_map(|word| telling_role(word)).collect();
    roles.dedup();
    let role = match roles[..] {
        _ if roles.contains(&Role::Precedence) => Role::Precedence,
        _ if has(FOREIGN) => Role::Foreign,
        _ if has("from") && has("to") => Role::Corner,
        [Role::Setup] if has("initial,first,init") => Role::InitialSetup,
        [role] | [role @ Role::Processing, Role::Machine] if telling.len() <= 4 => role,
        _ => Role::Unknown,
    };
    (role, Certainty::Guess)
}

/// The role of a word that decides a longer header, allowing for a slip of the finger.
fn telling_role(word: &str) -> Option<Role> {
    const TELLING: [(&str, Role); 11] = [
        ("processing", Role::Processing),
        ("duration", Role::Processing),
        ("release", Role::Release),
        ("ready", Role::Release),
        ("arrival", Role::Release),
        ("setup", Role::Setup),
        ("changeover", Role::Setup),
        ("family", Role::Family),
        ("predecessor", Role::Precedence),
        ("precedence", Role::Precedence),
        ("machine", Role::Machine),
    ];
    if look_up(word) == Some((Role::Precedence, Certainty::Sure)) {
        return Some(Role::Precedence);
    }
    let could_be =
        |known: &&str| *known == word || (word.len() > 5 && word.starts_with(&known[..1]));
    let nearest = meant(word, TELLING.iter().map(|&(known, _)| known).filter(could_be))?;
    TELLING.iter().find(|(known, _)| *known == nearest).map(|&(_, role)| role)
}

/// Such as "M1" or "machine 2": the columns of a flow shop or of parallel machines.
pub fn is_numbered_machine(text: &str) -> bool {
    let is_numbered = |pair: &[String]| {
        is_among(&pair[0], "m,mc,machine,maschine,op,operation,stage,station")
            && pair[1].parse::<u8>().is_ok()
    };
    words(text).windows(2).any(is_numbered)
}
