//! Where a run is, in words for a class.

use serde::Serialize;

/// The stages of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Phase {
    /// Building a first order.
    Neh,
    /// Shortening it.
    Vbih,
    /// Giving it speeds.
    Population,
    /// Reordering each individual.
    Makespan,
    /// Crossing each individual's speeds with another's.
    Energy,
    /// The budget is spent.
    Finished,
}

impl Phase {
    /// What is going on, in plain words.
    pub fn description(self) -> &'static str {
        match self {
            Self::Neh => "Building a first job order (NEH)",
            Self::Vbih => "Looking for a shorter job order (VBIH)",
            Self::Population => "Giving the best order different speeds",
            Self::Makespan => "Reordering jobs to finish sooner",
            Self::Energy => "Mixing speeds to save energy",
            Self::Finished => "Finished",
        }
    }
}

/// The lines of the algorithm's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs, reason = "`text` says what each is")]
pub enum OutlineLine {
    Neh,
    Vbih,
    VbihBlockMove,
    VbihLocalSearch,
    VbihAccept,
    Population,
    Alternate,
    BlockMove,
    LocalSearch,
    Crossover,
    Accept,
    Report,
}

impl OutlineLine {
    /// The outline, top to bottom.
    pub const ALL: [Self; 12] = [
        Self::Neh,
        Self::Vbih,
        Self::VbihBlockMove,
        Self::VbihLocalSearch,
        Self::VbihAccept,
        Self::Population,
        Self::Alternate,
        Self::BlockMove,
        Self::LocalSearch,
        Self::Crossover,
        Self::Accept,
        Self::Report,
    ];

    /// The line's wording.
    pub fn text(self) -> &'static str {
        match self {
            Self::Neh => "NEH: take the jobs by release date and insert each where it fits best",
            Self::Vbih => "VBIH, at normal speed, for its share of the budget:",
            Self::VbihBlockMove => "Move a random block of jobs to its best other place",
            Self::VbihLocalSearch | Self::LocalSearch => "Move single jobs until none helps",
            Self::VbihAccept => "Keep the order if it finishes sooner",
            Self::Population => "Give the best order different speeds, once for each individual",
            Self::Alternate => "Until the budget ends, alternate over the whole population:",
            Self::BlockMove => "Makespan phase: move a random block to its best other place",
            Self::Crossover => "Energy phase: mix the speeds with those of another individual",
            Self::Accept => {
                "If the result dominates its parent, keep it and offer it to the archive"
            }
            Self::Report => "Report the archive",
        }
    }

    /// Whether the line is inside one of the two loops.
    pub fn is_nested(self) -> bool {
        !matches!(self, Self::Neh | Self::Vbih | Self::Population | Self::Alternate | Self::Report)
    }
}
