//! Random programs, with loops, wild jumps, arrays, pointers, globals, calls and real numbers.

use fastrand::Rng;

struct Writer {
    random: Rng,
    lines: Vec<String>,
    labels: usize,
    /// Labels that are placed, and so can be jumped to from anywhere.
    placed: Vec<usize>,
    has_memory: bool,
    has_reals: bool,
    has_calls: bool,
}

impl Writer {
    fn pick(&mut self, words: &str) -> String {
        self.random.choice(Vec::from_iter(words.split(' '))).unwrap().into()
    }

    fn name(&mut self) -> String {
        self.pick(if self.has_memory { "a b c d t1 t2 g" } else { "a b c d t1 t2" })
    }

    fn operand(&mut self) -> String {
        match self.random.u8(..12) {
            0 if self.has_reals => self.pick("0.5 2.0 -1.5"),
            0..4 => self.pick("0 1 1 2 3 -1 4 2147483647"),
            4 => self.pick("i j"),
            _ => self.name(),
        }
    }

    fn label(&mut self) -> usize {
        self.labels += 1;
        self.labels
    }

    fn place(&mut self, label: usize) {
        self.placed.push(label);
        self.lines.push(format!("L{label}:"));
    }

    fn jump(&mut self, label: usize) {
        let (left, relation, right, word) =
            (self.operand(), self.pick("< <= > >= == !="), self.operand(), self.pick("if ifFalse"));
        self.lines.push(match self.random.u8(..4) {
            0 => format!("{word} {left} goto L{label}"),
            1 => format!("t3 = {left} {relation} {right}\n{word} t3 goto L{label}"),
            _ => format!("{word} {left} {relation} {right} goto L{label}"),
        });
    }

    fn simple(&mut self) -> String {
        let (x, y, z, array, counter) =
            (self.name(), self.operand(), self.operand(), self.pick("v w"), self.pick("i j"));
        let operator = self.pick(if self.has_reals { "+ - * + / < ==" } else { "+ - * + - * + / % & ^ < == &&" });
        let (index, other) = (self.pick("0 1 i j"), self.name());
        match self.random.u8(..24) {
            0..4 => format!("{x} = {y}"),
            4 => format!("{x} = {} {y}", self.pick("minus !")),
            5 | 6 => format!("print {y}"),
            7 => format!("{x} = {counter} * {}", self.pick("4 -2 a 1000000000")),
            8 => format!("{x} = a + b"),
            9 => format!("t4 = {y} {operator} {z}\n{x} = t4"),
            10 => format!("t4 = {x}\n{x} = {other}\n{other} = t4"),
            11 | 12 if self.has_memory => format!("{array}[{index}] = {y}"),
            13 | 14 if self.has_memory => format!("{x} = {array}[{index}]"),
            15 if self.has_memory => format!("p = {}", self.pick("&c &g v w &c")),
            16 if self.has_memory => format!("*p = {y}"),
            17 if self.has_memory => format!("{x} = *p"),
            18 | 19 if self.has_calls => format!("param {y}\nparam {}\n{x} = call f, 2", self.pick("p v")),
            _ => format!("{x} = {y} {operator} {z}"),
        }
    }

    fn statements(&mut self, depth: usize) {
        for _ in 0..self.random.usize(1..7) {
            let (first, second) = (self.label(), self.label());
            match self.random.u8(..if depth < 3 { 16 } else { 1 }) {
                1 | 2 => {
                    self.jump(first);
                    self.statements(depth + 1);
                    if self.random.bool() {
                        self.lines.push(format!("goto L{second}"));
                    }
                    self.place(first);
                    self.statements(depth + 1);
                    self.place(second);
                }
                3 | 4 if depth < 2 => self.count(["i", "j"][depth], [first, second], depth),
                5 if let Some(&back) = self.random.choice(&self.placed) => {
                    self.lines.push(format!("fuel = fuel + 1\nif fuel < 4 goto L{back}"));
                }
                _ => {
                    let line = self.simple();
                    self.lines.push(line);
                }
            }
        }
    }

    /// A loop that tests at its top, at its foot, or at its foot after a jump there.
    fn count(&mut self, counter: &str, [top, end]: [usize; 2], depth: usize) {
        let (start, step, goes_on) = match self.random.u8(..4) {
            0 => ("3".into(), "- 1", "> 0".into()),
            _ => (self.pick("0 0 1 n"), ["+ 1", "+ 2"][self.random.usize(..2)], self.pick("<3 <=2 <n <0")),
        };
        let shape = self.random.u8(..3);
        self.lines
            .push(format!("{counter} = {start}{}", if shape == 1 { format!("\ngoto L{end}") } else { String::new() }));
        self.place(top);
        self.lines.extend((shape == 0).then(|| format!("ifFalse {counter} {goes_on} goto L{end}")));
        self.statements(depth + 1);
        self.lines.push(format!("{counter} = {counter} {step}"));
        self.lines.push(match shape {
            0 => format!("goto L{top}\nL{end}:"),
            _ => format!("L{end}: if {counter} {goes_on} goto L{top}"),
        });
    }
}

/// Its first procedure is `main`. A plain one has only variables of its own.
pub fn program(seed: u64, is_plain: bool) -> String {
    let mut random = Rng::with_seed(seed);
    let (has_memory, has_reals) = (!is_plain && random.bool(), !is_plain && random.u8(..5) == 0);
    let mut writer = Writer {
        has_calls: has_memory && random.bool(),
        random,
        lines: Vec::new(),
        labels: 0,
        placed: Vec::new(),
        has_memory,
        has_reals,
    };
    writer
        .lines
        .push(if has_memory { "global g\nfunc main()\narray v\narray w[9]\np = &c" } else { "func main()" }.into());
    writer.lines.push("read a\nread n".into());
    writer.statements(0);
    let printed = writer.name();
    writer.lines.push(format!("print {printed}"));
    if std::mem::take(&mut writer.has_calls) {
        writer.placed.clear();
        writer.lines.push("func f(a, p)\narray v\narray w".into());
        writer.statements(2);
        writer.lines.push("return b".into());
    }
    writer.lines.join("\n")
}
