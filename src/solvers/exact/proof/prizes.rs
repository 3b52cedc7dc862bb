//! experiment
use crate::solvers::exact::findings::Findings;
use crate::solvers::exact::relaxation::Relaxation;
use crate::solvers::exact::{trace, tune};
use crate::solvers::simd::Lanes;

type List = Vec<(f32, f32, u32)>;

fn merge(into: &mut List, more: impl Iterator<Item = (f32, f32, u32)>, tmp: &mut List) {
    tmp.clear();
    let mut low = f32::INFINITY;
    let mut keep = |l: (f32, f32, u32)| {
        if l.1 < low {
            low = l.1;
            if tmp.last().is_some_and(|x| x.0 == l.0) {
                tmp.pop();
            }
            tmp.push(l)
        }
    };
    let mut i = 0;
    for l in more {
        while i < into.len() && into[i].0 <= l.0 {
            keep(into[i]);
            i += 1;
        }
        keep(l);
    }
    into[i..].iter().for_each(|&l| keep(l));
    std::mem::swap(into, tmp);
}

fn prefixes(rx: &Relaxation, lane: usize, u: &[f32], clampy: bool) -> Vec<Vec<List>> {
    let n = rx.job_count();
    let mut t: Vec<Vec<List>> = vec![vec![vec![]; n + 1]];
    t[0][n] = vec![(0.0, 0.0, 0)];
    let mut tmp = vec![];
    let rmax = rx.release(n - 1);
    for k in 1..=n {
        let mut row = vec![vec![]; n + 1];
        for j in 0..n {
            let (r, d) = (rx.release(j), rx.duration(j).to_array()[lane]);
            for i in 0..=n {
                let src = &t[k - 1][i];
                if i == j || src.is_empty() {
                    continue;
                }
                let c = rx.setup(i, j) + d - u[j];
                let first = src.partition_point(|l| l.0 < l.1 + r).saturating_sub(1);
                // labels that wait: only the richest matters
                let mut it: Vec<_> = src
                    .iter()
                    .enumerate()
                    .skip(first)
                    .map(|(ix, l)| {
                        let x = l.0.max(l.1 + r) + c;
                        (
                            x,
                            if clampy { (l.1 - u[j]).max(x - rmax) } else { l.1 - u[j] },
                            (i << 16 | ix) as u32,
                        )
                    })
                    .collect();
                if it.len() > 1 && it[0].0 >= it[1].0 {
                    it.remove(0);
                }
                merge(&mut row[j], it.into_iter(), &mut tmp);
            }
        }
        t.push(row);
    }
    t
}

fn suffixes(rx: &Relaxation, lane: usize, u: &[f32]) -> Vec<Vec<List>> {
    let n = rx.job_count();
    let mut t: Vec<Vec<List>> = vec![vec![vec![(0.0, 0.0, 0)]; n]];
    let mut tmp = vec![];
    for k in 1..n {
        let mut row = vec![vec![]; n];
        for j in 0..n {
            for h in 0..n {
                if h == j {
                    continue;
                }
                let (r, d) = (rx.release(h), rx.duration(h).to_array()[lane]);
                let c = rx.setup(j, h) + d - u[h];
                merge(
                    &mut row[j],
                    t[k - 1][h].iter().map(|l| (l.0 + c, (l.1 - u[h]).max(r + l.0 + c), 0)),
                    &mut tmp,
                );
            }
        }
        t.push(row);
    }
    t
}

pub struct PrizeBound {
    prizes: Vec<Lanes>,
    pre: Vec<Vec<Vec<List>>>,
    suf: Vec<Vec<Vec<List>>>,
    root: Lanes,
}

impl PrizeBound {
    pub fn prize(&self, job: usize) -> Lanes {
        self.prizes[job]
    }
    pub fn least_makespans(&self) -> Lanes {
        self.root
    }
    pub fn finish(&self, count: usize, job: usize, prize: Lanes) -> Lanes {
        let p = prize.to_array();
        let mut out = [0.0; 4];
        for (lane, t) in self.pre.iter().enumerate() {
            let l = &t[count][job];
            out[lane] = l
                .get(l.partition_point(|e| e.1 > -p[lane]))
                .map_or(f32::INFINITY, |e| e.0 + p[lane]);
        }
        Lanes::new(out)
    }
    pub fn makespan(&self, left: usize, job: usize, clock: Lanes, prize: Lanes) -> Lanes {
        let (p, c) = (prize.to_array(), clock.to_array());
        let mut out = [0.0; 4];
        for (lane, t) in self.suf.iter().enumerate() {
            let l = &t[left][job];
            let i = l.partition_point(|e| c[lane] + e.0 < e.1);
            out[lane] = p[lane]
                + l.get(i).map_or(f32::INFINITY, |e| e.0 + c[lane]).min(if i > 0 {
                    l[i - 1].1
                } else {
                    f32::INFINITY
                });
        }
        Lanes::new(out)
    }
}

pub struct Pricing;
impl Pricing {
    pub fn run(findings: &Findings) -> PrizeBound {
        let rx = &findings.relaxation;
        let n = rx.job_count();
        let mut all = vec![[0.0; 4]; n];
        let (mut pre, mut suf, mut root) = (vec![], vec![], [0.0; 4]);
        for lane in 0..=rx.fastest_lane() {
            let ub = findings
                .elites()
                .iter()
                .map(|e| e.makespans.to_array()[lane])
                .fold(f32::MAX, f32::min);
            let mut u: Vec<f32> = rx.least_spans().iter().map(|s| s.to_array()[lane]).collect();
            let (mut best, mut bu) = (f32::MIN, u.clone());
            let mut dir = vec![0.0f32; n];
            let mut f = 0.5;
            let mut bad = 0;
            for it in 0..tune("IT", 150.0) as usize {
                let ur: Vec<f32> = u.iter().map(|x| x.round()).collect();
                let t = prefixes(rx, lane, &ur, true);
                let j = (0..n).min_by(|&a, &b| t[n][a][0].0.total_cmp(&t[n][b][0].0)).unwrap();
                let val = t[n][j][0].0 + ur.iter().sum::<f32>();
                let mut g = vec![1.0f32; n];
                let (mut j, mut ix) = (j, 0);
                for k in (1..=n).rev() {
                    g[j] -= 1.0;
                    let p = t[k][j][ix].2 as usize;
                    (j, ix) = (p >> 16, p & 0xffff);
                }
                let a = if it == 0 { 1.0 } else { tune("AL", 0.15) };
                let dot: f32 = g.iter().zip(&dir).map(|(a, b)| a * b).sum();
                for j in 0..n {
                    dir[j] = a * g[j] + (1.0 - a) * dir[j];
                }
                if val > best {
                    best = val;
                    bu = ur.clone();
                    bad = 0;
                    if dot > 0.0 {
                        f = (f * 1.3f32).min(2.0);
                    }
                } else {
                    bad += 1;
                    if bad >= 6 {
                        f *= 0.66;
                        bad = 0;
                    }
                }
                let norm: f32 = dir.iter().map(|x| x * x).sum();
                if it % 25 == 0 {
                    trace!(
                        "lane {lane} it {it} val {} best {} ub {} f {f} labels {}",
                        val / 12.0,
                        best / 12.0,
                        ub / 12.0,
                        t.iter().flatten().map(|l| l.len()).sum::<usize>()
                    );
                }
                if norm == 0.0 || best >= ub {
                    break;
                }
                for j in 0..n {
                    u[j] = bu[j] + f * (ub - best) / norm * dir[j] * 0.3;
                }
            }
            trace!("lane {lane} best {} ub {}", best / 12.0, ub / 12.0);
            root[lane] = best;
            for j in 0..n {
                all[j][lane] = bu[j];
            }
            pre.push(prefixes(rx, lane, &bu, false));
            suf.push(suffixes(rx, lane, &bu));
        }
        PrizeBound {
            prizes: all.into_iter().map(Lanes::new).collect(),
            pre,
            suf,
            root: Lanes::new(root),
        }
    }
}
