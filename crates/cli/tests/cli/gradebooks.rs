//! The marks go back into Moodle and Canvas.

use std::io::Read;

use crate::classes::{files, grade_folder, unpack};
use crate::grading::{SHEET, TAIL, hand_in};

const NEARLY: &str = "start: e\naccept: e\ne -> o : a\no -> e : a\ne -> e : b";
const MOODLE: [(&str, &str); 3] = [
    ("Lê An_7_assignsubmission_file/tail.txt", TAIL),
    ("Lê An_4_assignsubmission_file/even.txt", NEARLY),
    ("Gone_99_assignsubmission_file/tail.txt", TAIL),
];
const CANVAS: [(&str, &str); 3] =
    [("an_41_900_tail.txt", TAIL), ("team_1_42_901_even.txt", NEARLY), ("anon_aB3_902_tail.txt", TAIL)];

#[test]
fn moodles_worksheet_is_filled_by_participant_in_any_language() {
    for (headings, participant, maximum, mark) in [
        (
            "Identifier,Full name,ID number,Status,Grade,Maximum grade,Last modified (grade)",
            "Participant ",
            "3.00",
            "1.5",
        ),
        (
            "Định danh,Họ và tên,Mã số,Trạng thái,Điểm,Điểm tối đa,Sửa lần cuối (điểm)",
            "Người tham gia ",
            "\"3,00\"",
            "\"1,5\"",
        ),
        ("标识,全名,学号,状态,成绩,最高分,最后评分时间", "参与者", "3.00", "1.5"),
    ] {
        // One student's own number is another's as a participant.
        let sheet = |marks: [&str; 4]| {
            let rows = [(4, "Lê An", 7), (7, "Lê An", 4), (8, "=Ba", 8), (9, "\"Chi, \"\"C\"\"\"", 2012345)]
                .into_iter()
                .zip(marks);
            let rows = rows.map(|((id, name, number), mark)| {
                format!("{participant}{id},{name},{number},x,{mark},{maximum},-\r\n")
            });
            format!("\u{FEFF}{headings}\r\n{}", String::from_iter(rows))
        };
        let (typed, namesake) = (hand_in("2012345", "tail", ""), hand_in("=Ba", "tail", ""));
        let class = files(&[&MOODLE[..], &[("mailed.toml", &typed), ("other.toml", &namesake)]].concat());
        let ran = grade_folder(SHEET, &class, "", &[("--gradebook", &sheet(["", "0", "", ""]))]);
        assert_eq!(ran.out, sheet([mark, "1", "", "1"]));
        assert!(
            ran.err.ends_with("No row of the gradebook has the id of `=Ba`, `Gone_99`. Enter those marks by hand.\n"),
            "{}",
            ran.err
        );
    }
}

#[test]
fn the_worksheet_of_another_assignment_is_refused_and_what_was_in_a_cell_is_not_lost_in_silence() {
    let class = files(&[
        ("An_4_assignsubmission_file/tail.txt", TAIL),
        ("Ba_5_assignsubmission_file/tail.txt", TAIL),
        ("Chi_6_assignsubmission_file/scan.pdf", "%PDF"),
    ]);
    let fill = |rows: &str| {
        grade_folder(
            SHEET,
            &class,
            "",
            &[("--gradebook", &format!("Identifier,Full name,Grade,Maximum grade\n{rows}"))],
        )
    };
    let ran = fill("Participant 4,Ba,,3\nParticipant 5,An,,3\n");
    assert!(ran.status == 1 && ran.out.is_empty() && ran.err.contains("another assignment"), "{}", ran.err);
    let ran = fill("Participant 4,An,2,3\nParticipant 5,Ba,EX,3\nParticipant 6,Chi,,3\n");
    assert!(ran.out.ends_with("Participant 4,An,1,3\nParticipant 5,Ba,EX,3\nParticipant 6,Chi,,3\n"), "{}", ran.out);
    assert!(ran.err.contains("mark for `An_4`") && ran.err.contains("cell of `Ba_5`, `Chi_6`"), "{}", ran.err);
}

#[test]
fn canvass_gradebook_is_filled_by_user_id_in_the_column_of_the_sheet() {
    let book = |title: &str, marks: [&str; 2]| {
        let head = format!(
            "Student,ID,SIS User ID,Section,Week 2 (76),{title} (77),Current Score\n    Points Possible,,,,5.00,10.00,(read only)\n"
        );
        format!(
            "{head}\"An, A\",41,42,S,5,{},50\n\"Ba, B\",42,41,S,,{},\n\"Chi, C\",43,900,S,2,,20\n",
            marks[0], marks[1]
        )
    };
    let fill = |title: &str, flags: &str| {
        grade_folder(SHEET, &files(&CANVAS), flags, &[("--gradebook", &book(title, ["", ""]))])
    };
    let ran = fill("week 3", "");
    assert_eq!(ran.out, book("week 3", ["1", "1.5"]));
    assert!(
        ran.err.contains("id of `anon_aB3`") && ran.err.contains("maximum is 10.00, but the sheet has 3"),
        "{}",
        ran.err
    );
    let ran = fill("Third", "");
    assert!(ran.status == 1 && ran.out.is_empty() && ran.err.contains("`Week 2 (76)`, `Third (77)`"), "{}", ran.err);
    assert_eq!(fill("Third", "--assignment 77").out, book("Third", ["1", "1.5"]));
    let ran = grade_folder(SHEET, &files(&CANVAS), "", &[("--gradebook", "name,mark\nan,\n")]);
    assert!(ran.status == 1 && ran.err.contains("neither a grading worksheet"), "{}", ran.err);
}

#[test]
fn the_feedback_has_the_names_that_the_system_wants_and_the_teachers_comment() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_string();
    let decisions =
        "lextern-decisions = 1\nmark = [{ exercise = 'even', student = 'Lê An_4', score = 2, comment = '<b>Fine' }]";
    unpack(&files(&[&MOODLE[..2], &CANVAS].concat()), &folder.path().join("class"));
    std::fs::write(path("decisions"), decisions).unwrap();
    crate::output(
        "grade - --class",
        &[&path("class"), "--feedback", &path("pages.zip"), "--decisions", &path("decisions")],
        SHEET,
    );
    let mut pages = zip::ZipArchive::new(std::fs::File::open(path("pages.zip")).unwrap()).unwrap();
    let names = [
        "Lê An_4_assignsubmission_file/feedback",
        "Lê An_7_assignsubmission_file/feedback",
        "an_41_900_feedback",
        "anon_aB3_902_feedback",
        "team_1_42_901_feedback",
    ];
    assert_eq!(Vec::from_iter(pages.file_names()), names.map(|name| format!("{name}.html")));
    let mut page = String::new();
    pages.by_index(0).unwrap().read_to_string(&mut page).unwrap();
    assert!(
        page.contains("&lt;b&gt;Fine")
            && page.contains("Your teacher has given this mark")
            && !page.contains("leaves it out"),
        "{page}"
    );
}
