//! Random programs whose behaviour C defines, once sums may wrap around.
//!
//! Only statements have effects, loops count to a bound, and real numbers stay small.

use fastrand::Rng;

const WHOLES: [&str; 5] = ["a", "b", "c", "t1", "ra"];
const REALS: [&str; 2] = ["x", "y"];
const NUMBERS: [&str; 10] = ["0", "1", "2", "7", "010", "0x1F", "'a'", "4096", "2147483647", "K"];
const OPERATORS: [&str; 20] =
    ["+", "-", "*", "+", "-", "/", "%", "&", "|", "^", "<<", ">>", "&&", "||", "<", "<=", ">", ">=", "==", "!="];

struct Generator {
    random: Rng,
    /// Whether each parameter is real, for each function so far.
    functions: Vec<Vec<bool>>,
    /// Only `main` prints and sets globals, so the order of calls never matters.
    is_main: bool,
    loops: usize,
}

impl Generator {
    fn pick(&mut self, all: &[&str]) -> String {
        all[self.random.usize(..all.len())].into()
    }

    fn call(&mut self, depth: usize) -> String {
        let index = self.random.usize(..self.functions.len());
        let arguments = self.functions[index]
            .clone()
            .into_iter()
            .map(|is_real| if is_real { self.real(0) } else { self.whole(depth.min(1)) });
        let arguments = Vec::from_iter(arguments).join(", ");
        format!("f{index}({}, {}, {arguments})", self.random.u8(..3), self.pick(&["v", "m[1]", "g[2]"]))
    }

    fn element(&mut self, array: &str, depth: usize) -> String {
        let rank = if ["m", "g"].contains(&array) { 2 } else { 1 };
        (0..rank).fold(array.into(), |element, _| format!("{element}[({}) & 3]", self.whole(depth)))
    }

    fn whole(&mut self, depth: usize) -> String {
        let (less, operator) = (depth.saturating_sub(1), self.pick(&OPERATORS));
        match self.random.u8(..if depth == 0 { 3 } else { 16 }) {
            0 => self.pick(&NUMBERS),
            1 | 2 => self.pick(&[&WHOLES[..], &["total"]].concat()),
            3 => format!("{}({})", self.pick(&["-", "!", "~", "+"]), self.whole(less)),
            4 => format!("({} ? {} : {})", self.whole(less), self.whole(less), self.whole(less)),
            5 => format!("(int) ({})", self.real(less.min(2))),
            6 => format!("({} {} {})", self.real(less.min(2)), self.pick(&OPERATORS[12..]), self.real(0)),
            7 | 8 => {
                let array = self.pick(&["v", "m", "g", "p"]);
                self.element(&array, less)
            }
            9 if !self.functions.is_empty() && self.loops == 0 => self.call(less),
            // With a divisor of 1, gcc may move a sign to it and overflow.
            _ if ["/", "%"].contains(&&*operator) => {
                format!("({} {operator} (({} & 255) + 2))", self.whole(less), self.whole(less))
            }
            _ if ["<<", ">>"].contains(&&*operator) => {
                format!("(({} & 0xFFFF) {operator} ({} & 15))", self.whole(less), self.whole(less))
            }
            10 => format!(
                "({} {} {} {} {})",
                self.whole(less),
                self.pick(&OPERATORS[7..10]),
                self.whole(less),
                self.pick(&OPERATORS[12..]),
                self.whole(less)
            ),
            _ => format!("({} {operator} {})", self.whole(less), self.whole(less)),
        }
    }

    /// It is at most 1,000 times 2 to the power of `depth`.
    fn real(&mut self, depth: usize) -> String {
        match self.random.u8(..if depth == 0 { 3 } else { 7 }) {
            0 => self.pick(&["0.1f", "2.5f", "1e2f", ".75f", "w[1]"]),
            1 => self.pick(&REALS),
            2 => format!("(float) ({} % 1000)", self.pick(&WHOLES)),
            3 => format!("{} {}", self.real(depth - 1), self.pick(&["* 0.3f", "/ 3", "/ 1.7f"])),
            4 => format!("({} ? {} : - {})", self.whole(0), self.real(depth - 1), self.real(0)),
            _ => format!("({} {} {})", self.real(depth - 1), self.pick(&["+", "-"]), self.real(depth - 1)),
        }
    }

    fn body(&mut self, depth: usize) -> String {
        self.loops += 1;
        let body = self.block(depth);
        self.loops -= 1;
        body
    }

    fn block(&mut self, depth: usize) -> String {
        let hiding = self.random.bool().then(|| format!("int {} = {};\n", self.pick(&WHOLES), self.pick(&NUMBERS)));
        let statements = String::from_iter((0..self.random.usize(1..4)).map(|_| self.statement(depth) + "\n"));
        format!("{{\n{}{statements}}}", hiding.unwrap_or_default())
    }

    fn statement(&mut self, depth: usize) -> String {
        let (less, name, counter) = (depth.saturating_sub(1), self.pick(&WHOLES), format!("i{depth}"));
        match self.random.u8(..if depth == 0 { 9 } else { 15 }) {
            0 => format!("{} = {} * 0.125f;", self.pick(&REALS), self.real(3)),
            1 => {
                let array = self.pick(if self.is_main { &["v", "m", "g"] } else { &["v", "m"] });
                format!("{} {} {};", self.element(&array, 1), self.pick(&["=", "+=", "^="]), self.whole(2))
            }
            2 => self.pick(&[
                "a = b++ + --c;",
                "t1 = ra = a--;",
                "v[a & 3]++, b = v[1];",
                "a > b && (c += 2);",
                "b || ++t1;",
                "c = x;",
                "a %= 9, a *= 1.5f;",
            ]),
            3 if self.loops > 0 => format!("if ({}) {};", self.whole(1), self.pick(&["break", "continue"])),
            4 if self.is_main => format!("printf(\"%d %f%c\", {}, {}, '\\n');", self.whole(3), self.real(2)),
            5 if self.is_main => format!("total += {};", self.whole(3)),
            3..9 => format!("{name} {} {};", self.pick(&["=", "=", "+=", "-=", "*=", "&=", "|="]), self.whole(3)),
            9 => format!("if ({}) {}", self.whole(2), self.block(less)),
            10 | 11 => format!("if ({}) {} else {}", self.whole(2), self.block(less), self.statement(less)),
            12 => format!(
                "for (int {counter} = 0; {counter} < 4; {counter}++) {{ {name} += v[{counter}] + {counter} * 3; {} }}",
                self.body(less)
            ),
            13 => format!("{{ int {counter} = 3; while ({counter}-- && {}) {} }}", self.whole(1), self.body(less)),
            _ => format!("{{ int {counter} = 0; do {} while (++{counter} < 3); }}", self.body(less)),
        }
    }

    fn statements(&mut self, count: usize) -> String {
        let locals = "int a = 3, b = -8, c = K, t1 = 1, ra = 70000, v[4] = {5, -1}, m[4][4] = {{1, 2}, 3, 4, 5, 6, {7}};\nfloat x = 1.5f, y = -20;\n";
        (0..count).fold(locals.into(), |text: String, _| text + &self.statement(2) + "\n")
    }

    fn function(&mut self) -> String {
        let (index, are_real) =
            (self.functions.len(), Vec::from_iter((0..self.random.usize(1..20)).map(|_| self.random.bool())));
        let each = |say: &dyn Fn(usize, bool) -> String| {
            String::from_iter(are_real.iter().enumerate().map(|(at, &is_real)| say(at, is_real)))
        };
        let parameters = each(&|at, is_real| format!(", {} q{at}", if is_real { "float" } else { "int" }));
        let (again, sum) = (each(&|at, _| format!(", q{at}")), each(&|at, _| format!(" + {at} * (int) q{at}")));
        let body = self.statements(4);
        self.functions.push(are_real);
        format!(
            "int f{index}(int n, int p[]{parameters}) {{\n{body}if (n > 0) a += f{index}(n - 1, v{again});\nreturn a + b * c + t1 - ra + (int) x{sum};\n}}\n"
        )
    }
}

/// It reads one whole and one real number.
pub fn program(seed: u64) -> String {
    let mut generator = Generator { random: Rng::with_seed(seed), functions: Vec::new(), is_main: false, loops: 0 };
    let functions = generator.function() + &generator.function();
    generator.is_main = true;
    let globals = "#include <stdio.h>\nconst int K = 3 * 4 + 1;\nint total, g[4][4] = {1, 2, 3, 4, {5, 6}};\nfloat w[2] = {1, 0.25f};\n";
    let (reading, report) = (
        "int p[4] = {9};\nscanf(\"%d %f\", &p[2], &w[1]);\n",
        "printf(\"%d %d %d %d %d %f %f\\n\", a, b, c, t1, total, x, y);",
    );
    format!(
        "{globals}{functions}int main() {{\n{reading}{}{report}\nreturn ra + m[1][2] + g[0][1];\n}}\n",
        generator.statements(12)
    )
}
