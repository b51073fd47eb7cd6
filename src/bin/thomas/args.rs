//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use thomas::{Notation, Options};

const EXIT_STATUSES: &str = "Exit status: 0 done, 1 internal or output error, 2 bad input, \
    3 time or memory limit, 4 wrong result, 130 interrupted.";

/// Splits polynomial and differential systems into disjoint simple systems.
#[derive(Parser)]
#[command(version, after_help = EXIT_STATUSES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print a Thomas decomposition
    Decompose {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        output: Output,
        /// Add where the time went
        #[arg(long)]
        stats: bool,
        /// Leave out the special cases; the result then lacks solutions
        #[arg(long)]
        generic_only: bool,
        /// Do not make inequations square-free and coprime
        #[arg(long)]
        raw_inequations: bool,
    },
    /// Print the counting polynomial and dimension of an algebraic problem
    Count {
        #[command(flatten)]
        common: Common,
    },
    /// Print a polynomial's normal form modulo each system, and whether it vanishes on all solutions
    Reduce {
        #[command(flatten)]
        common: Common,
        /// An expression in the problem's names
        #[arg(allow_hyphen_values = true)]
        polynomial: String,
        /// Add the cofactors that prove each normal form
        #[arg(long)]
        cofactors: bool,
    },
    /// Print the header with a cheap order of the unknowns, each within its block
    Suggest {
        #[command(flatten)]
        common: Common,
    },
    /// Print power series solutions of each system
    Series {
        #[command(flatten)]
        common: Common,
        /// The highest total order
        #[arg(long, default_value_t = 4)]
        order: u32,
        /// The point and initial values, as in "x = 1, u = 2"; by default the origin, and symbols
        #[arg(long, default_value = "", hide_default_value = true, value_name = "VALUES")]
        at: String,
        /// Only this system, counted from 1
        #[arg(long, value_name = "N")]
        system: Option<usize>,
    },
    /// Print the solutions of both
    Intersect {
        #[command(flatten)]
        common: Common,
        /// Another problem or saved result, with the same unknowns
        other: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Print the solutions of either
    Union {
        #[command(flatten)]
        common: Common,
        /// Another problem or saved result, with the same unknowns
        other: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Print the solutions of the first that are none of the other
    Difference {
        #[command(flatten)]
        common: Common,
        /// Another problem or saved result, with the same unknowns
        other: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Print all that is no solution
    Complement {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        output: Output,
    },
    /// Print the solutions that satisfy further relations
    Restrict {
        #[command(flatten)]
        common: Common,
        /// As in "x = 1, y != 0"
        #[arg(allow_hyphen_values = true)]
        relations: String,
        #[command(flatten)]
        output: Output,
    },
    /// Tell whether there is no solution
    Empty {
        #[command(flatten)]
        common: Common,
    },
    /// Tell whether one set of solutions holds the other
    Compare {
        #[command(flatten)]
        common: Common,
        /// Another problem or saved result, with the same unknowns
        other: PathBuf,
    },
    /// Tell which system holds a point, or in a differential problem given functions
    Locate {
        #[command(flatten)]
        common: Common,
        /// As in "x = 1/2, y = sqrt(2)"
        point: String,
    },
    /// Print the exact projection onto some unknowns
    Project {
        #[command(flatten)]
        common: Common,
        /// The unknowns to keep, as in x,y
        #[arg(long, required = true, value_delimiter = ',', value_name = "NAMES")]
        onto: Vec<String>,
        #[command(flatten)]
        output: Output,
    },
    /// Print the exact image under a polynomial or rational map
    Image {
        #[command(flatten)]
        common: Common,
        /// As in "u = x, v = x*y"
        map: String,
        #[command(flatten)]
        output: Output,
    },
    /// Print equations for the Zariski closure
    Closure {
        #[command(flatten)]
        common: Common,
    },
    /// Print cells that cover parameter space, with the solutions above each
    Cases {
        #[command(flatten)]
        common: Common,
        /// As in a,b [default: the problem's constants]
        #[arg(long, value_delimiter = ',', value_name = "NAMES")]
        parameters: Vec<String>,
    },
    /// Print all solutions as certified complex numbers, if there are finitely many
    Solve {
        #[command(flatten)]
        common: Common,
        /// The number of decimal places
        #[arg(long, default_value_t = 15)]
        places: u32,
    },
    /// Print a point on each system
    Sample {
        #[command(flatten)]
        common: Common,
        /// The number of decimal places
        #[arg(long, default_value_t = 15)]
        places: u32,
    },
    /// Print the tree of case distinctions
    Tree {
        #[command(flatten)]
        common: Common,
        /// Print it for the program dot
        #[arg(long, conflicts_with = "json")]
        graphviz: bool,
    },
    /// Check that the output of `decompose --json` is simple, disjoint and equal to the problem
    Verify {
        #[command(flatten)]
        common: Common,
        /// The JSON file, or - for standard input
        result: PathBuf,
    },
}

/// How to give out a decomposition.
#[derive(Args)]
pub struct Output {
    /// Add solved forms, admissible derivations, parametric derivatives and dimensions
    #[arg(long)]
    pub details: bool,
    /// Print it in latex, maple, sage, julia, singular or mathematica
    #[arg(long, value_name = "NAME", conflicts_with_all = ["json", "details"])]
    pub format: Option<Notation>,
    /// Also save it, finished or not; every command reads such a file in place of a problem
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
}

#[derive(Args)]
pub struct Common {
    /// A problem file or saved result, or - for standard input
    pub file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// Stop after this wall time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop at this much memory [default: half of the machine's or container's]
    #[arg(long, value_name = "MIB", value_parser = clap::value_parser!(u32).range(1..))]
    memory: Option<u32>,
    /// Keep the state of the decomposition of FILE in this file, and go on from it if it is there
    #[arg(long, value_name = "PATH")]
    pub checkpoint: Option<PathBuf>,
    /// The time between checkpoints
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "30", requires = "checkpoint")]
    pub checkpoint_interval: Duration,
    /// Keep algebraic systems apart even if their union is simple
    #[arg(long)]
    no_merge: bool,
    /// Do without the involutive criteria
    #[arg(long)]
    no_criteria: bool,
    /// Work in this process instead of a forked worker, as profilers need
    #[arg(long)]
    in_process: bool,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "expected a number of seconds, such as 5 or 0.5".to_owned())
}

impl Command {
    pub fn common(&self) -> &Common {
        match self {
            Self::Decompose { common, .. }
            | Self::Count { common }
            | Self::Suggest { common }
            | Self::Reduce { common, .. }
            | Self::Series { common, .. }
            | Self::Intersect { common, .. }
            | Self::Union { common, .. }
            | Self::Difference { common, .. }
            | Self::Complement { common, .. }
            | Self::Restrict { common, .. }
            | Self::Empty { common, .. }
            | Self::Compare { common, .. }
            | Self::Locate { common, .. }
            | Self::Project { common, .. }
            | Self::Image { common, .. }
            | Self::Closure { common, .. }
            | Self::Cases { common, .. }
            | Self::Solve { common, .. }
            | Self::Sample { common, .. }
            | Self::Tree { common, .. }
            | Self::Verify { common, .. } => common,
        }
    }
}

impl Common {
    pub fn options(&self) -> Options {
        Options::new()
            .threads(self.threads.map_or(0, usize::from))
            .time_limit(self.timeout)
            .memory_limit(self.memory.map(|mib| u64::from(mib) << 20))
            .merge(!self.no_merge)
            .criteria(!self.no_criteria)
            .in_process(self.in_process)
    }
}
