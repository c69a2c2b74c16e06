//! Try it, on every view: what is right is taken in any spelling, and what is wrong is caught where it is.

use lextern_practice::trying::{Solution, solutions};
use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Kind, Lang, Request, Timeline, Tone, outline, solve};

use crate::{after, card, key, panel, remarks};

const SUMS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const TAILS: &str = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";

fn request(kind: Kind, view: &str, source: &str) -> Request {
    let mut request = Request::new(kind, source);
    request.set_view(view).unwrap();
    request
}

/// The gallery, and each view on the first examples of its kind that it takes.
fn requests() -> Vec<Request> {
    let mut all = Vec::new();
    for &kind in Kind::ALL {
        let examples = Vec::from_iter(outline::examples(kind).map(|example| example.request()));
        for declared in outline::views(kind) {
            let each = examples.iter().cloned().map(|mut request| {
                request.view = declared.view;
                if request.other.is_empty() {
                    request.other = request.source.clone();
                }
                request
            });
            all.extend(each.filter(|request| solve(request).is_ok()).take(2));
        }
        all.extend(examples);
    }
    all
}

pub fn typed(solution: &Solution) -> String {
    let members = solution.members.join(", ");
    if solution.is_set { format!("={{{members}}}") } else { format!("={members}") }
}

/// The same in another order and spelling, and under another name.
fn respelled(solution: &Solution) -> String {
    let members = Vec::from_iter(solution.members.iter().rev().map(|member| match member.as_str() {
        "ε" if solution.is_set => "eps".into(),
        _ => member.replace('→', "->").replace('•', "."),
    }));
    let name = solution.name.as_ref().map(|name| format!(" = z{name}")).unwrap_or_default();
    if solution.is_set { format!("={{ {} }}{name}", members.join(", ")) } else { format!("= {} ", members.concat()) }
}

fn label(request: &Request) -> String {
    format!("{:?} {} {:?} {:?}", request.kind, request.view.name(), request.options, request.source)
}

#[test]
fn every_view_takes_its_own_answers_also_renamed_and_reordered() {
    lextern_course::install();
    let mut faults = Vec::new();
    for request in requests() {
        let solutions = solutions(&request);
        for spell in [typed, respelled].into_iter().filter(|_| !solutions.is_empty()) {
            let work = Vec::from_iter(solutions.iter().map(spell));
            let (count, exam) = (work.len(), [&["e".into()], &work[..], &["m".into()]].concat());
            let done = format!("Finished. You had {count} of {count} right at the first try, with no hint.");
            if [&work, &exam].iter().any(|work| card(&request, work).task[0].text(Lang::En) != done) {
                let is_wrong =
                    |&at: &usize| card(&request, &work[..=at]).remarks.iter().any(|remark| remark.1 == Tone::Bad);
                let first = (0..count).find(is_wrong).map(|at| (&work[at], remarks(&card(&request, &work[..=at]))));
                faults.push(format!("{}: {first:?}", label(&request)));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_view_with_steps_has_something_to_fill() {
    lextern_course::install();
    let all = requests();
    let is_own = |one: &Request, other: &Request| one.view == other.view;
    let mut idle = Vec::from_iter(all.iter().filter(|request| solve(request).unwrap().steps.len() > 2));
    // That one is done by hand in any case.
    idle.retain(|request| request.view.name() != "derive");
    idle.retain(|request| all.iter().all(|other| !is_own(request, other) || solutions(other).is_empty()));
    assert!(idle.is_empty(), "{:#?}", Vec::from_iter(idle.into_iter().map(label)));
}

#[test]
fn one_wrong_cell_is_caught_at_that_cell() {
    lextern_course::install();
    let (mut random, mut faults, mut count) = (fastrand::Rng::with_seed(2026), Vec::new(), 0);
    for request in requests() {
        let solutions = solutions(&request);
        for _ in 0..solutions.len().min(3) {
            let at = random.usize(..solutions.len());
            // Another cell's answer is the likeliest to pass for this one's; a set may also lack a member.
            let (solution, other) = (&solutions[at], &solutions[random.usize(..solutions.len())]);
            let is_alike = other.members.iter().all(|member| solution.members.contains(member))
                || other.is_set != solution.is_set
                || ["to-regex", "arden", "pairs"].contains(&request.view.name());
            let wrong = match () {
                _ if solution.is_set && !solution.members.is_empty() && random.bool() => format!(
                    "={{{}}}",
                    Vec::from_iter(solution.members.iter().filter(|member| **member != solution.members[0]).cloned())
                        .join(", ")
                ),
                _ if is_alike => "=zz".into(),
                _ => typed(other),
            };
            let mut work = Vec::from_iter(solutions.iter().map(typed));
            work[at] = wrong;
            let marked = card(&request, &[&["e".into()], &work[..], &["m".into()]].concat());
            let asked = marked.entry.as_ref().map(|entry| entry.0.text(Lang::En));
            let is_caught = card(&request, &work[..=at]).remarks.iter().any(|remark| remark.1 == Tone::Bad)
                && remarks(&marked).starts_with(&format!("{} of {} were right.", work.len() - 1, work.len()))
                && asked.as_ref() == Some(&solution.subject);
            faults.extend(
                (!is_caught).then(|| format!("{}: {} for {}, {asked:?}", label(&request), work[at], typed(solution))),
            );
            count += 1;
        }
    }
    assert!(faults.is_empty() && count > 300, "{count} {faults:#?}");
}

/// What is said of `answer` in the cell called `subject`, after right answers in those before it.
fn told(request: &Request, subject: &str, answer: &str) -> String {
    let solutions = solutions(request);
    let at = solutions.iter().position(|solution| solution.subject == subject);
    let at = at.unwrap_or_else(|| panic!("{:?}", Vec::from_iter(solutions.iter().map(|solution| &solution.subject))));
    let work = Vec::from_iter(solutions[..at].iter().map(typed).chain([format!("={answer}")]));
    remarks(&card(request, &work))
}

#[test]
fn the_usual_mistakes_are_named_without_the_answer() {
    lextern_course::install();
    let (sets, nullable) =
        (request(Kind::GRAMMAR, "sets", TAILS), request(Kind::GRAMMAR, "sets", "S -> A b\nA -> a | ε"));
    let (subsets, slr) = (request(Kind::REGEX, "dfa", "(a|b)*abb"), request(Kind::GRAMMAR, "slr", SUMS));
    let said = [
        told(&sets, "FOLLOW(E)", "$"),
        told(&sets, "FOLLOW(T)", "+ ) $ ε"),
        told(&nullable, "FIRST(S)", "a"),
        told(&subsets, &solutions(&subsets)[1].subject, "3, 9"),
        told(&slr, "ACTION[2, id]", "r2"),
    ];
    let meant = [
        ") is missing from FOLLOW(E): look at F → ( E ).",
        "ε is never in a FOLLOW set. Where nothing need come next, use the FOLLOW of the head instead.",
        "b is missing from FIRST(S): look at S → A b. Do not stop at A, which can derive ε.",
        "You have stopped before the ε-closure: follow the ε-edges from these states too.",
        "SLR does not reduce by E → T under every terminal: id is not in FOLLOW(E).",
    ];
    assert_eq!(said, meant);
}

#[test]
fn states_keep_the_names_and_the_order_that_the_student_gave_them() {
    lextern_course::install();
    let request =
        request(Kind::AUTOMATON, "dfa", "start: 0\naccept: 2\n0 -> 0 : a\n0 -> 1 : a\n0 -> 2 : b\n1 -> 2 : b");
    let solutions = solutions(&request);
    let place = |at: usize| format!("@{}", solutions[at].place.map(|index| index.to_string()).join("."));
    // The second column first, so that B is the set that the view calls C.
    let work = [typed(&solutions[0]), place(2), "={2}".into(), place(1), "=B".into()];
    assert!(card(&request, &work).remarks.iter().any(|remark| remark.1 == Tone::Bad));
    let work = [&work[..], &["={0, 1} = P".into(), "=P".into(), "=B".into(), "=".into(), "=-".into()]].concat();
    let worksheet = after(&request, &work);
    assert!(worksheet.card.as_ref().unwrap().solved.is_some(), "{:?}", worksheet.card);
    let (timeline, last) = (Timeline::new(&worksheet.steps), worksheet.steps.len() - 1);
    let table =
        export(worksheet.panel(panel::DFA_TABLE).unwrap(), &timeline.at(&worksheet.steps, last), Format::Tsv, Lang::En);
    assert_eq!(table.unwrap(), "State\ta\tb\n→ A\tP\tB\nP\tP\tB\n* B\t–\t–\n");
}

#[test]
fn an_equation_or_a_rule_may_be_written_in_another_way() {
    lextern_course::install();
    let mut tidy = request(Kind::GRAMMAR, "transform", "L -> L , a | a | b");
    tidy.set("apply", "left-recursion").unwrap();
    let arden = request(Kind::AUTOMATON, "arden", "start: p\naccept: p\np -> p : a\np -> p : b");
    for (request, work) in
        [(&tidy, ["=L -> bL' | aL'", "=eps | , a L'"]), (&arden, ["=ε + b L(p) + a L(p)", "=L(p) = (a*b*)*"])]
    {
        let card = card(request, &work.map(String::from));
        assert!(card.solved.is_some(), "{}", remarks(&card));
    }
    let said = remarks(&card(&arden, &["=a L(p) | ε".into()]));
    assert!(said.starts_with("It is not a L(p) | ε. Each state gives an equation"), "{said}");
}

#[test]
fn hints_give_the_rule_then_the_place_then_the_answer() {
    lextern_course::install();
    let request = request(Kind::GRAMMAR, "sets", "S -> A b\nA -> a");
    let at = solutions(&request).iter().position(|solution| solution.subject == "FOLLOW(A)").unwrap();
    let before = Vec::from_iter(solutions(&request)[..at].iter().map(typed));
    let hints = [1, 2, 3].map(|count| remarks(&card(&request, &[before.clone(), vec!["?".into(); count]].concat())));
    assert!(hints[0].starts_with("FIRST(A) holds") && !hints[0].contains("A b"), "{}", hints[0]);
    assert_eq!(hints[1..], ["Look at S → A b.", "We add b to FOLLOW(A), because it comes after A in S → A b."]);
}

#[test]
fn work_of_another_version_or_of_no_meaning_counts_for_nothing() {
    lextern_course::install();
    let mut request = request(Kind::GRAMMAR, "sets", TAILS);
    let (fresh, first) = (card(&request, &[]), typed(&solutions(&request)[0]));
    assert_eq!(
        card(&request, &["@9.9.9".into(), "@".into(), "x".into(), "m".into(), "@99999999999999999999.0.0".into()]),
        fresh
    );
    request.options.insert(key::TRY, format!("2\n{first}"));
    assert_eq!(crate::on_page(&request).unwrap().card, Some(fresh));
}

#[test]
fn any_work_on_any_view_gives_a_card() {
    lextern_course::install();
    let pieces = [
        "{", "}", ",", ";", "|", "=", "ε", "→", "->", "•", "'", " ", "/", "a", "A", "1", "中", "(", "<", "\\", "₁", "*",
    ];
    let random = &mut fastrand::Rng::with_seed(2026);
    for request in requests() {
        let action = |_| match random.usize(..8) {
            0..3 => ["?", "?", "?", "?", "-", "e", "m"][random.usize(..7)].into(),
            3 => format!("@{}.{}.{}", random.usize(..2), random.usize(..5), random.usize(..5)),
            _ => {
                format!("={}", String::from_iter((0..random.usize(..6)).map(|_| pieces[random.usize(..pieces.len())])))
            }
        };
        let card = card(&request, &Vec::from_iter((0..150).map(action)));
        assert!(!card.task.is_empty() && card.holds_back == card.entry.is_some(), "{}", label(&request));
    }
}
