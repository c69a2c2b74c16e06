//! Headings, declarations, labels and line numbers; and what can be checked only once a procedure is whole.

use std::collections::BTreeMap;

use lextern_core::Span;
use lextern_core::tac::graph::FlowGraph;
use lextern_core::tac::{Expression, Instruction, Label, Line, Procedure, Program, Shape, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::expressions::Rest;
use super::tokens::{Sort, Token, span_of};
use super::{TacDocument, figure, tuples};
use crate::{Fault, Reader, Sense, say};

#[derive(Clone, Copy, PartialEq)]
pub enum Strictness {
    Exact,
    /// With the number of the first line.
    Emitted(usize),
}

/// A procedure that is being read.
pub struct Draft<'r> {
    pub procedure: Procedure,
    pub reader: &'r mut Reader,
    pub is_split: bool,
    /// Whether the text is one statement, which may then be a bare expression.
    pub is_alone: bool,
    /// What is indexed. It is an array, unless it is also set, as a pointer is.
    pub bases: Vec<VarId>,
    /// What each triple stands for, and the triples that others use.
    pub triples: FxHashMap<usize, Vec<Token>>,
    pub cited: FxHashSet<usize>,
    /// All the words of the text, which no temporary may be called.
    words: &'r FxHashSet<&'r str>,
    temporaries: usize,
    /// Each label that is jumped to, where that first happens; and those that stand before a line.
    wanted: BTreeMap<Label, Token>,
    placed: FxHashSet<Label>,
    /// The index of the line that has each number.
    numbered: BTreeMap<usize, usize>,
    /// Of the statement at hand.
    span: Span,
    next_edge: Option<Token>,
}

fn is_heading(tokens: &[Token]) -> bool {
    matches!(tokens, [word, Token { sort: Sort::Word, .. }, ..] if word.is_any(&["func", "function", "proc", "procedure"]))
}

fn is_declaration(tokens: &[Token], keyword: &str) -> bool {
    matches!(tokens, [word, Token { sort: Sort::Word, .. }, ..] if word.is(keyword))
}

fn after_first(tokens: &[Token]) -> Rest<'_> {
    Rest { tokens: &tokens[1..], last: &tokens[0], is_test: false, depth: 0 }
}

/// `global n, a[40]` or `array v`.
fn declare(procedure: &mut Procedure, tokens: &[Token], reader: &mut Reader) -> Result<(), Fault> {
    let (rest, is_global) = (&mut after_first(tokens), tokens[0].is("global"));
    loop {
        let name = rest.word()?;
        reader.gloss.paint(name.span, Sense::Nonterminal);
        let mut shape = if is_global { Shape::Scalar } else { Shape::Array(None) };
        if rest.eat("[") {
            let size = (!rest.sees("]"))
                .then(|| rest.take().and_then(|size| size.text.parse().map_err(|_| size.unexpected())));
            shape = Shape::Array(size.transpose()?);
            rest.expect("]")?;
        }
        if procedure.find(&name.text).is_some() {
            return Err(Fault::in_line(name.span, say::declared_twice(name.text.as_str())));
        }
        let variable = procedure.variable(&name.text);
        (procedure.variables[variable].shape, procedure.variables[variable].is_global) = (shape, is_global);
        if !rest.eat(",") {
            return rest.end();
        }
    }
}

pub fn read(statements: &[Vec<Token>], reader: &mut Reader, strictness: Strictness) -> Result<TacDocument, Fault> {
    let words = FxHashSet::from_iter(
        statements.iter().flatten().filter(|token| token.sort == Sort::Word).map(|token| token.text.as_str()),
    );
    let (mut globals, mut procedures, mut is_split, mut names) =
        (Procedure::default(), Vec::new(), false, FxHashSet::default());
    statements
        .iter()
        .filter(|tokens| is_declaration(tokens, "global"))
        .try_for_each(|tokens| declare(&mut globals, tokens, reader))?;
    for part in statements.chunk_by(|_, next| !is_heading(next)) {
        reader.budget.spend(100 + 30 * globals.variables.len())?;
        let (heading, body) = part.split_at(is_heading(&part[0]).into());
        let (bases, triples, temporaries, wanted, placed, numbered, span, next_edge) = Default::default();
        let (is_alone, cited) = (
            statements.len() == 1 && strictness == Strictness::Exact,
            body.iter().flat_map(|tokens| tuples::cited(tokens)).collect(),
        );
        let procedure = globals.clone();
        let mut draft = Draft {
            procedure,
            reader,
            is_split,
            is_alone,
            bases,
            triples,
            cited,
            words: &words,
            temporaries,
            wanted,
            placed,
            numbered,
            span,
            next_edge,
        };
        if let Some(heading) = heading.first() {
            draft.heading(heading)?;
            if !names.insert(&heading[1].text) {
                return Err(Fault::in_line(heading[1].span, say::declared_twice(heading[1].text.as_str())));
            }
        }
        draft.body(body, strictness)?;
        is_split = draft.is_split;
        procedures.extend((!heading.is_empty() || !draft.procedure.code.is_empty()).then_some(draft.procedure));
    }
    if procedures.is_empty() {
        procedures.push(globals);
    }
    Ok(TacDocument { program: Program { procedures }, is_split, notes: Vec::new() })
}

impl Draft<'_> {
    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.procedure.push(instruction, self.span);
    }

    pub(super) fn variable(&mut self, name: &Token) -> VarId {
        self.reader.gloss.paint(name.span, Sense::Nonterminal);
        self.procedure.variable(&name.text)
    }

    pub(super) fn temporary(&mut self) -> VarId {
        loop {
            self.temporaries += 1;
            let name = format!("t{}", self.temporaries);
            if !self.words.contains(name.as_str()) {
                return self.procedure.variable(&name);
            }
        }
    }

    /// A block of a figure may be called by a number. Any other number is that of a line.
    pub(super) fn refer_to(&mut self, token: &Token) -> Label {
        self.reader.gloss.paint(token.span, Sense::State);
        let label = self.procedure.label(&token.text);
        self.wanted.entry(label).or_insert_with(|| token.clone());
        label
    }

    /// For a test of a figure, whose first arrow is taken when it holds.
    pub(super) fn first_edge(&mut self) -> Option<Label> {
        self.next_edge.take().map(|token| self.refer_to(&token))
    }

    fn heading(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        let rest = &mut after_first(tokens);
        let name = rest.word()?;
        self.reader.gloss.paint(name.span, Sense::State);
        self.procedure.name = Some(name.text.clone());
        let has_list = rest.eat("(");
        while has_list && !rest.eat(")") {
            (!self.procedure.parameters.is_empty()).then(|| rest.expect(",")).transpose()?;
            let name = rest.word()?;
            if self.procedure.find(&name.text).is_some() {
                return Err(Fault::in_line(name.span, say::declared_twice(name.text.as_str())));
            }
            let parameter = self.variable(name);
            self.procedure.parameters.push(parameter);
        }
        rest.eat(":");
        rest.end()
    }

    fn body(&mut self, body: &[Vec<Token>], strictness: Strictness) -> Result<(), Fault> {
        body.iter()
            .filter(|tokens| is_declaration(tokens, "array"))
            .try_for_each(|tokens| declare(&mut self.procedure, tokens, self.reader))?;
        let mut statements = figure::with_edges(body)?;
        statements.retain(|tokens| !is_declaration(tokens, "array") && !is_declaration(tokens, "global"));
        for (at, tokens) in statements.iter().enumerate() {
            let edges = statements.get(at + 1).filter(|next| next[0].is("->") && next.len() == 4);
            (self.span, self.next_edge) = (span_of(tokens), edges.map(|edges| edges[1].clone()));
            self.line(tokens)?;
        }
        self.resolve(strictness)?;
        self.settle_arrays()?;
        self.check_phis()
    }

    /// `3)`, `(3)`, `3.`, `1009:` or `100`, and the rest.
    fn number<'t>(&mut self, tokens: &'t [Token]) -> Result<(Option<usize>, &'t [Token]), Fault> {
        let (token, rest) = match tokens {
            [open, token, close, rest @ ..] if open.is("(") && close.is(")") => (token, rest),
            [token, mark, rest @ ..] if mark.is_any(&[")", ".", ":", ","]) => (token, rest),
            [token, rest @ ..] => (token, rest),
            [] => return Ok((None, tokens)),
        };
        let is_expression = self.is_alone
            && !rest.iter().any(|token| token.is_any(&["=", ":=", ","]) || token.is_any(&["goto", "print", "read"]));
        let Some(number) = token.text.parse().ok().filter(|_| token.sort == Sort::Number && !is_expression) else {
            return Ok((None, tokens));
        };
        self.reader.gloss.paint(span_of(&tokens[..tokens.len() - rest.len()]), Sense::State);
        match self.numbered.insert(number, self.procedure.code.len()) {
            Some(_) => Err(Fault::in_line(token.span, say::number_twice(token.text.as_str()))),
            None => Ok((Some(number), rest)),
        }
    }

    fn line(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        let (number, mut tokens) = self.number(tokens)?;
        loop {
            let (name, rest) = match tokens {
                [word, name @ Token { sort: Sort::Word, .. }, rest @ ..] if word.is("label") => {
                    (name, &rest[usize::from(rest.first().is_some_and(|next| next.is(":")))..])
                }
                [word, open, name, close] if word.is("label") && open.is("(") && close.is(")") => (name, &[][..]),
                [name @ Token { sort: Sort::Word, .. }, colon, rest @ ..] if colon.is(":") => (name, rest),
                _ => break,
            };
            let label = self.procedure.label(&name.text);
            if !self.placed.insert(label) {
                return Err(Fault::in_line(name.span, say::label_twice(name.text.as_str())));
            }
            self.reader.gloss.paint(name.span, Sense::State);
            self.procedure.push(Instruction::Nothing, name.span).label = Some(label);
            tokens = rest;
        }
        let first = self.procedure.code.len();
        match tuples::tuple(tokens) {
            _ if tokens.is_empty() => {}
            Some(tuple) => self.tuple(&tuple, number, tokens)?,
            None => self.statement(tokens)?,
        }
        self.procedure.code.get_mut(first).into_iter().for_each(|line| line.number = number);
        Ok(())
    }

    /// Gives a label to each line that is jumped to by its number, and has each label stand on its instruction if it can.
    fn resolve(&mut self, strictness: Strictness) -> Result<(), Fault> {
        let end = self.procedure.code.len();
        if self.numbered.is_empty() {
            let first = if let Strictness::Emitted(first) = strictness { first } else { 1 };
            let counted = (0..end).filter(|&at| self.procedure.code[at].instruction.is_counted());
            self.numbered = (first..).zip(counted).collect();
        }
        self.numbered.extend(self.numbered.last_key_value().map(|(last, _)| (last.saturating_add(1), end)));
        let mut more = BTreeMap::<usize, Vec<Label>>::new();
        for (&label, token) in self.wanted.iter().filter(|wanted| !self.placed.contains(wanted.0)) {
            let line = match token.text.parse().ok().and_then(|number: usize| self.numbered.get(&number)) {
                Some(&line) => line,
                None if token.is("EXIT") || strictness != Strictness::Exact => end,
                None if token.sort == Sort::Number => {
                    return Err(Fault::in_line(token.span, say::no_such_line(token.text.as_str())));
                }
                None => {
                    return Err(Fault::in_line(token.span, say::no_such_label(token.text.as_str()))
                        .hint(say::hint_place_label(format!("{}:", token.text))));
                }
            };
            if token.sort == Sort::Number {
                self.procedure.rename_label(label, format!("({})", token.text));
            }
            more.entry(line).or_default().push(label);
        }
        let mut lines = std::mem::take(&mut self.procedure.code).into_iter();
        for at in 0..=end {
            for label in more.remove(&at).unwrap_or_default() {
                self.procedure.push(Instruction::Nothing, Span::default()).label = Some(label);
            }
            let Some(mut line) = lines.next() else { break };
            if line.label.is_none() {
                line.label = self
                    .procedure
                    .code
                    .pop_if(|last| last.instruction == Instruction::Nothing)
                    .and_then(|last| last.label);
            }
            self.add(line)?;
        }
        Ok(())
    }

    /// The arrows of a figure leave out what the block's own jump says already.
    fn add(&mut self, mut line: Line) -> Result<(), Fault> {
        if let (Instruction::Edges(targets), Some(last), None) =
            (&mut line.instruction, self.procedure.code.last(), line.label)
        {
            targets.retain(|target| !last.instruction.targets().contains(target));
            let has_others = targets.iter().any(|&target| self.procedure.label_name(target) != "EXIT");
            if has_others && !last.instruction.falls_through() {
                return Err(Fault::in_line(last.span, say::arrows_disagree()));
            } else if targets.is_empty() || !last.instruction.falls_through() {
                return Ok(());
            }
        }
        self.procedure.code.push(line);
        Ok(())
    }

    fn settle_arrays(&mut self) -> Result<(), Fault> {
        let procedure = &mut self.procedure;
        let set = FxHashSet::from_iter(
            procedure.instructions().filter_map(Instruction::result).chain(procedure.parameters.iter().copied()),
        );
        for base in self.bases.iter().filter(|base| !set.contains(base)) {
            let variable = &mut procedure.variables[*base];
            variable.shape = if variable.shape == Shape::Scalar && !variable.is_global {
                Shape::Array(None)
            } else {
                variable.shape
            };
        }
        for at in 0..procedure.code.len() {
            match procedure.code[at].instruction {
                ref any if let Some(array) = any.result().filter(|&result| !procedure.is_scalar(result)) => {
                    return Err(Fault::in_line(procedure.code[at].span, say::array_is_set(procedure.name_of(array))));
                }
                Instruction::Assign(result, Expression::Address(of)) if !procedure.is_scalar(of) => {
                    procedure.code[at].instruction = Instruction::copy(result, of)
                }
                Instruction::Assign(_, Expression::Address(of)) => procedure.variables[of].is_addressed = true,
                _ => {}
            }
        }
        Ok(())
    }

    fn check_phis(&self) -> Result<(), Fault> {
        let Some(graph) = self.procedure.has_phi().then(|| FlowGraph::new(&self.procedure)) else { return Ok(()) };
        for block in graph.inner() {
            let (count, mut is_first) = (graph.blocks[block].predecessors.len(), true);
            for line in self.procedure.code[graph.lines(block)].iter().filter(|line| line.instruction.is_counted()) {
                match &line.instruction {
                    Instruction::Phi(_, operands) if !is_first || operands.len() != count => {
                        return Err(Fault::in_line(line.span, say::bad_phi(count)));
                    }
                    Instruction::Phi(..) => {}
                    _ => is_first = false,
                }
            }
        }
        Ok(())
    }
}
