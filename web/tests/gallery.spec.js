// Every view of the grammar tools and the machines, from its example: its panels, its conclusion and its steps.
import { counter, expect, openExample, panel, press, sentence, test } from "./site.js";

const VIEWS = {
  Grammar: [
    ["What is wrong with a grammar", "checks", "5 problems"],
    ["EBNF and its expansion", "expansion", "no useless symbol"],
    ["Make it LL(1)", "before after rewrites", "is LL(1)"],
    ["FIRST and FOLLOW by rounds", "first second", "complete"],
    ["Panic-mode recovery", "trace tree errors", "rejected"],
    ["Predictive transition diagrams", "diagrams tape", "id + id is accepted"],
    ["Descent with backtracking", "trace tree", "cad is accepted"],
    ["A parser in C", "document", "parser.c"],
    ["Leftmost and rightmost", "derivation tree", "8 steps"],
    ["From parse tree to syntax tree", "tree other-tree", "syntax tree"],
    ["word by word", "words", "first 20 words"],
    ["An ambiguous grammar", "tree other-tree", "if b then if b then a else a"],
    ["Two grammars compared", "compare", "differ"],
    ["LR(0) items", "automaton table", "9 states"],
    ["The SLR table", "table", "12 states"],
    ["LALR merges states", "automaton merges", "7 states"],
    ["Canonical LR(1)", "automaton", "10 states"],
    ["LALR, but not SLR", "classes", "is LALR(1), LR(1)"],
    ["A shift/reduce conflict", "ways tree other-tree", "id + id • +"],
    ["A shift-reduce parse", "trace tree derivation", "accepted"],
    ["A yacc file", "table settled", "precedence settles them all"],
    ["Export for bison", "document", "grammar.y"],
    ["The CYK triangle", "triangle tree", "baaba is accepted"],
    ["Earley’s chart", "chart tree", "2 parse trees"],
    ["From a grammar to a PDA", "diagram table", "leftmost derivation"],
  ],
  Attributes: [
    ["The desk calculator", "tree output", "19"],
    ["Declarations", "dependencies types", "Every rule has run"],
    ["Binary numbers", "tree plan", "2.25"],
    ["Infix to postfix", "tree output", "9 5 - 2 +"],
    ["Building a syntax tree", "tree other-tree", "+(-(id(a), num(4)), id(c))"],
    ["The value stack", "tree trace", "15"],
    ["during an LL parse", "tree trace", "15"],
    ["Synthesized and inherited", "rules attributes", "L-attributed"],
    ["From a definition to a scheme", "result", "the same values as the definition"],
    ["without left recursion", "result", "no left recursion"],
  ],
  Code: [
    ["Basic blocks of a loop", "code graph", "6 blocks"],
    ["An expression as quadruples", "quadruples triples", "5 quadruples"],
    ["Next use", "code", "live or dead"],
    ["A block and its DAG", "dag values result", "4 instructions, where it had 7"],
    ["Live variables", "graph flow", "Round 3"],
    ["Reaching definitions", "graph flow", "the solution"],
    ["ud- and du-chains", "ud du", "7 definitions"],
    ["A dominator tree", "graph dominators tree", "path from ENTRY"],
    ["One loop inside another", "graph loops", "it is reducible"],
    ["A loop in SSA form", "code graph", "3 φ-functions"],
    ["φ-functions that swap", "code", "No φ-function"],
    ["Optimising a loop", "code", "had 13 instructions"],
    ["Registers by colouring", "code interference registers", "nothing is spilled"],
    ["Ershov numbers", "tree target", "takes 3 registers"],
    ["Loads and stores", "target", "With 3 registers"],
    ["A recursive procedure", "code variables results", "The run ends"],
  ],
  Program: [
    ["A statement through all the phases", "source tokens symbols tree typed code optimised assembly", "RISC-V"],
    ["An inner name hides", "source symbols", "5 names in 3 scopes"],
    ["Whole and real numbers", "typed types", "3 conversions"],
    ["A condition as jumps", "source code", "becomes"],
    ["Frames in RISC-V", "source assembly frames", "the assembly is whole"],
    ["Recursion and its records", "source code stack tree output", "status 0"],
    ["A run on the registers", "assembly stack registers", "status 81"],
    ["An index out of range", "source globals", "element 4 is outside an array of 4"],
  ],
  PDA: [
    ["Palindromes", "diagram trace results", "abba is accepted"],
    ["Odd length", "trace", "100 is accepted"],
    ["A PDA to draw on", "diagram", "nondeterministic"],
    ["From empty stack", "diagram table", "accepts by final state"],
    ["From a PDA to a grammar", "diagram", "5 productions"],
  ],
  Turing: [
    ["aⁿbⁿcⁿ", "diagram trace results", "aabbcc is accepted"],
    ["Unary multiplication", "diagram trace", "11*111 is accepted"],
    ["A machine with its table", "diagram table", "is deterministic"],
  ],
};

for (const [tool, views] of Object.entries(VIEWS)) {
  test(`each view of the tool ${tool} shows its work, and steps`, async ({ page, site }) => {
    test.slow();
    await page.goto(site);
    await press(page, tool);
    for (const [title, panels, conclusion] of views) {
      await test.step(title, async () => {
        await openExample(page, title);
        await expect(sentence(page)).toContainText(conclusion);
        for (const id of panels.split(" ")) await expect(panel(page, id)).toBeInViewport({ ratio: 0.95 });
        if (await page.getByRole("button", { name: "First step" }).count()) {
          const last = await sentence(page).innerText();
          await press(page, "First step");
          await expect(counter(page)).toHaveText(/^1\//);
          await expect(sentence(page)).not.toHaveText(last);
        }
      });
    }
  });
}
