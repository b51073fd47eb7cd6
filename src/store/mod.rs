//! The stored formats of results, checkpoints, branches and steps: see docs/saved-runs.md.

mod envelope;
pub mod file;
mod table;

use std::sync::Arc;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::algebra::PhaseTime;
use crate::decompose::record::{
    BranchRecord, CaseRecord, ConditionsRecord, FrontierRecord, Index, Packer, SimpleRecord,
    Unpacker, damaged,
};
use crate::decompose::stepping::Task;
use crate::decompose::{Frontier, Path, Settings, State, Whole};
use crate::error::{Error, ErrorKind, Result};
use crate::flint::with_stack;
use crate::format::{self, Scope};
use crate::poly::Poly;
use crate::system::Conditions;

/// What every stored text says of its problem.
pub struct Context {
    pub scope: Arc<Scope>,
    pub settings: Settings,
    pub poles: Vec<Poly>,
}

#[derive(Serialize, Deserialize)]
struct Document<T> {
    header: String,
    settings: Settings,
    variables: Vec<table::VariableRecord>,
    polynomials: Vec<String>,
    poles: Vec<Index>,
    content: T,
}

pub trait Stored: Sized {
    const KIND: &str;
    type Record: Serialize + DeserializeOwned;

    fn pack(&self, packer: &mut Packer) -> Self::Record;

    fn unpack(record: Self::Record, unpacker: &Unpacker, context: &Context) -> Result<Self>;
}

pub fn serialize<T: Stored>(context: &Context, value: &T) -> String {
    with_stack(|| {
        let mut packer = Packer::default();
        let (poles, content) = (packer.polys(&context.poles), value.pack(&mut packer));
        let (variables, polynomials) = table::write(&context.scope.ring, &packer.table);
        let (header, settings) = (context.scope.header.clone(), context.settings);
        let document = Document { header, settings, variables, polynomials, poles, content };
        envelope::seal(T::KIND, &serde_json::to_string(&document).expect("records are JSON"))
    })
}

pub fn deserialize<T: Stored>(bytes: &[u8]) -> Result<(Context, T)> {
    with_stack(|| {
        let document: Document<T::Record> = serde_json::from_slice(envelope::open(T::KIND, bytes)?)
            .map_err(|cause| damaged(&cause.to_string()))?;
        let scope = format::parse_header(&document.header)
            .map_err(|cause| damaged(&format!("its header, {cause}")))?;
        let unpacker =
            Unpacker(table::read(&scope.ring, &document.variables, &document.polynomials)?);
        let poles = unpacker.polys(document.poles)?;
        let context = Context { scope: Arc::new(scope), settings: document.settings, poles };
        let value = T::unpack(document.content, &unpacker, &context)?;
        Ok((context, value))
    })
}

/// A decomposition, finished or not.
#[derive(Clone)]
pub struct Run {
    /// A result that was derived from others has none.
    pub input: Option<Conditions>,
    pub elapsed: Duration,
    pub statistics: Vec<PhaseTime>,
    pub end: std::result::Result<Whole, (Error, State)>,
}

#[derive(Serialize, Deserialize)]
pub struct RunRecord {
    input: Option<ConditionsRecord>,
    microseconds: u64,
    statistics: Vec<(String, u64, u64)>,
    end: EndRecord,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum EndRecord {
    Whole { systems: Vec<SimpleRecord>, tree: Option<Vec<CaseRecord>> },
    Unfinished { stopped: String, message: String, frontiers: Vec<FrontierRecord> },
}

const CAUSES: [(&str, ErrorKind); 5] = [
    ("error", ErrorKind::Internal),
    ("unsupported", ErrorKind::Unsupported),
    ("time", ErrorKind::TimeLimit),
    ("memory", ErrorKind::MemoryLimit),
    ("cancelled", ErrorKind::Cancelled),
];

impl Stored for Run {
    const KIND: &str = "result";
    type Record = RunRecord;

    fn pack(&self, packer: &mut Packer) -> RunRecord {
        let phase = |p: &PhaseTime| (p.name.clone(), p.calls, p.time.as_micros() as u64);
        RunRecord {
            input: self.input.as_ref().map(|input| packer.conditions(input)),
            microseconds: self.elapsed.as_micros() as u64,
            statistics: self.statistics.iter().map(phase).collect(),
            end: match &self.end {
                Ok(Whole { systems, tree }) => EndRecord::Whole {
                    systems: systems.iter().map(|system| packer.simple(system)).collect(),
                    tree: tree.as_ref().map(|tree| tree.iter().map(|c| packer.case(c)).collect()),
                },
                Err((cause, state)) => EndRecord::Unfinished {
                    stopped: CAUSES
                        .iter()
                        .find(|c| c.1 == cause.kind())
                        .unwrap_or(&CAUSES[0])
                        .0
                        .into(),
                    message: cause.to_string(),
                    frontiers: state.0.iter().map(|frontier| packer.frontier(frontier)).collect(),
                },
            },
        }
    }

    fn unpack(record: RunRecord, unpacker: &Unpacker, context: &Context) -> Result<Self> {
        let end = match record.end {
            EndRecord::Whole { systems, tree } => Ok(Whole {
                tree: tree.map(|tree| unpacker.tree(tree, systems.len())).transpose()?,
                systems: systems.into_iter().map(|s| unpacker.simple(s)).collect::<Result<_>>()?,
            }),
            EndRecord::Unfinished { stopped, message, frontiers } => {
                let strategies = State::new(&context.scope.ring, &[], context.settings).0.len();
                if frontiers.len() != strategies || record.input.is_none() {
                    return Err(damaged("the unfinished run lacks its input or a strategy"));
                }
                let kind = CAUSES.iter().find(|c| c.0 == stopped).unwrap_or(&CAUSES[0]).1;
                let frontiers = frontiers.into_iter().map(|frontier| unpacker.frontier(frontier));
                Err((Error::new(kind, message), State(frontiers.collect::<Result<_>>()?)))
            }
        };
        let phase =
            |(name, calls, time)| PhaseTime { name, calls, time: Duration::from_micros(time) };
        Ok(Self {
            input: record.input.map(|input| unpacker.conditions(input)).transpose()?,
            elapsed: Duration::from_micros(record.microseconds),
            statistics: record.statistics.into_iter().map(phase).collect(),
            end,
        })
    }
}

/// The run that issued a branch, and the branch's number in it.
pub type Ticket = (u64, u64);

/// A branch, or what became of it, with the ticket that it was issued with.
#[derive(Clone)]
pub struct Ticketed<T>(pub Option<Ticket>, pub T);

#[derive(Serialize, Deserialize)]
pub struct TaskRecord {
    ticket: Option<Ticket>,
    strategy: Option<usize>,
    path: Path,
    branch: BranchRecord,
}

impl Stored for Ticketed<Task> {
    const KIND: &str = "branch";
    type Record = TaskRecord;

    fn pack(&self, packer: &mut Packer) -> TaskRecord {
        let Self(ticket, Task { path, branch, strategy }) = self;
        TaskRecord {
            ticket: *ticket,
            strategy: *strategy,
            path: path.clone(),
            branch: packer.branch(branch),
        }
    }

    fn unpack(record: TaskRecord, unpacker: &Unpacker, _: &Context) -> Result<Self> {
        let TaskRecord { ticket, strategy, path, branch } = record;
        Ok(Self(ticket, Task { path, branch: Arc::new(unpacker.branch(branch)?), strategy }))
    }
}

#[derive(Serialize, Deserialize)]
pub struct StepRecord {
    ticket: Option<Ticket>,
    frontier: FrontierRecord,
}

impl Stored for Ticketed<Frontier> {
    const KIND: &str = "step";
    type Record = StepRecord;

    fn pack(&self, packer: &mut Packer) -> StepRecord {
        StepRecord { ticket: self.0, frontier: packer.frontier(&self.1) }
    }

    fn unpack(record: StepRecord, unpacker: &Unpacker, _: &Context) -> Result<Self> {
        Ok(Self(record.ticket, unpacker.frontier(record.frontier)?))
    }
}
