//! What `verify` found for each deck, as text and as JUnit XML.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::path::PathBuf;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use crate::Status;
use crate::compare::{Comparison, Counts, Difference};
use crate::output::counted;

/// One baseline held against a run.
pub struct Checked {
    pub baseline: PathBuf,
    /// What the baseline's values are called: cells or numbers.
    pub noun: &'static str,
    pub comparison: Comparison,
}

/// Everything found for one deck.
#[derive(Default)]
pub struct Outcome {
    pub checked: Vec<Checked>,
    /// The baselines that `--update` wrote.
    pub written: Vec<PathBuf>,
    /// Why the deck or one of its baselines could not be used.
    pub faults: Vec<String>,
    /// The baselines that were looked for, if there were none.
    pub sought: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Grade {
    Passed,
    Updated,
    Differs,
    NothingCompared,
    Error,
}

impl Outcome {
    fn counts(&self) -> Counts {
        let mut total = Counts::default();
        self.checked.iter().for_each(|checked| total += checked.comparison.counts);
        total
    }

    fn grade(&self) -> Grade {
        let is_void = |checked: &Checked| checked.comparison.counts == Counts::default();
        if !self.faults.is_empty() {
            Grade::Error
        } else if self.counts().differing > 0 {
            Grade::Differs
        } else if !self.written.is_empty() {
            Grade::Updated
        } else if self.counts().compared() == 0 || self.checked.iter().any(is_void) {
            Grade::NothingCompared
        } else {
            Grade::Passed
        }
    }

    /// A line for the deck, then one for each baseline and each difference.
    pub fn describe(&self, name: &str, list_disputed: bool) -> String {
        let mut text = format!("{name}: {}\n", self.grade());
        text.extend(
            self.sought.iter().map(|sought| format!("  no baseline: looked for {sought}\n")),
        );
        for Checked { baseline, noun, comparison } in &self.checked {
            let baseline = baseline.display();
            text += &format!("  {baseline}: {}\n", describe_counts(comparison.counts, noun));
            let mut list = |label: &str, differences: &[Difference]| {
                for Difference { line, place, expected, actual } in differences {
                    text += &format!(
                        "    {label}line {line}, {place}: expected {expected}, actual {actual}\n"
                    );
                }
            };
            list("", &comparison.differences);
            if list_disputed {
                list("disputed: ", &comparison.disputed);
            }
        }
        text.extend(self.written.iter().map(|path| format!("  wrote {}\n", path.display())));
        text
    }
}

impl Display for Grade {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Passed => "ok",
            Self::Updated => "updated",
            Self::Differs => "FAILED, results differ",
            Self::NothingCompared => "FAILED, nothing to compare",
            Self::Error => "ERROR",
        })
    }
}

fn describe_counts(counts: Counts, noun: &str) -> String {
    let Counts { matched, differing, disputed, inferred, lost } = counts;
    let mut text = format!("{matched} of {} match", counted(counts.compared(), noun));
    if differing > 0 {
        text += &format!(", {differing} different");
    }
    if disputed + inferred + lost > 0 {
        text += &format!("; set aside: {disputed} disputed, {inferred} inferred, {lost} lost");
    }
    text
}

/// The outcomes of all the decks.
#[derive(Default)]
pub struct Totals {
    grades: Vec<Grade>,
    counts: Counts,
    /// Present if a JUnit report is wanted.
    suite: Option<TestSuite>,
}

impl Totals {
    pub fn new(for_junit: bool) -> Self {
        Self { suite: for_junit.then(|| TestSuite::new("verify")), ..Self::default() }
    }

    pub fn add(&mut self, name: &str, outcome: &Outcome) {
        self.grades.push(outcome.grade());
        self.counts += outcome.counts();
        if let Some(suite) = &mut self.suite {
            suite.add_test_case(test_case(name, outcome));
        }
    }

    fn count(&self, grades: &[Grade]) -> usize {
        self.grades.iter().filter(|grade| grades.contains(grade)).count()
    }

    fn failed(&self) -> usize {
        self.count(&[Grade::Differs, Grade::NothingCompared])
    }

    pub fn status(&self) -> Status {
        match (self.count(&[Grade::Error]), self.failed()) {
            (0, 0) => Status::Done,
            (0, _) => Status::No,
            _ => Status::BadInput,
        }
    }

    pub fn write_summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let updated = match self.count(&[Grade::Updated]) {
            0 => String::new(),
            updated => format!("{updated} updated, "),
        };
        writeln!(
            out,
            "{}: {updated}{} passed, {} failed, {} with errors\n{}",
            counted(self.grades.len(), "deck"),
            self.count(&[Grade::Passed]),
            self.failed(),
            self.count(&[Grade::Error]),
            describe_counts(self.counts, "value")
        )
    }

    pub fn write_junit(self, out: &mut dyn Write) -> io::Result<()> {
        let mut report = Report::new("curbline");
        report.add_test_suites(self.suite);
        if self.grades.is_empty() {
            // An empty report would show as a pass.
            let faults = vec!["no decks were found".to_owned()];
            let mut suite = TestSuite::new("inputs");
            suite.add_test_case(test_case("decks", &Outcome { faults, ..Outcome::default() }));
            report.add_test_suite(suite);
        }
        report.serialize(out).map_err(io::Error::other)
    }
}

fn test_case(name: &str, outcome: &Outcome) -> TestCase {
    // XML forbids these two, although they are not control characters.
    let for_xml = |text: &str| text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    let details = for_xml(&(outcome.describe(name, true) + &outcome.faults.concat()));
    let grade = outcome.grade();
    let mut status = match grade {
        Grade::Passed => TestCaseStatus::success(),
        Grade::Updated => TestCaseStatus::skipped(),
        Grade::Differs | Grade::NothingCompared => {
            TestCaseStatus::non_success(NonSuccessKind::Failure)
        }
        Grade::Error => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    status.set_message(grade.to_string()).set_description(&details);
    let mut case = TestCase::new(for_xml(name), status);
    case.set_classname("curbline.verify").set_assertions(outcome.counts().compared());
    if grade == Grade::Passed {
        case.set_system_out(details);
    }
    case
}
