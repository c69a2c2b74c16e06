// Links to ordinary texts that no piece of the engine has rehearsed.
import { link } from "./site.js";

const GRAMMAR = "P -> P ; D | D\nD -> id ( L ) | id\nL -> L , num | num";
export const LINKS = [
  ["a DFA", link("regex", { src: "(ab|c)*c(a|b)", view: "dfa" })],
  ["a minimal DFA", link("automaton", { src: "start: p\naccept: q r\np -> q : 0\np -> r : 1\nq -> p : 0, 1\nr -> p : 0, 1", view: "minimal" })],
  ["tokens", link("lexer", { src: "skip blank = ' '+\ntoken let = 'let'\ntoken name = [a-z]+\ntoken is = '='", input: "let x = y" })],
  ["FIRST and FOLLOW", link("grammar", { src: GRAMMAR, view: "sets" })],
  ["an LL(1) table", link("grammar", { src: GRAMMAR, view: "ll1" })],
  ["an SLR table", link("grammar", { src: GRAMMAR, view: "slr" })],
  ["a parse", link("grammar", { src: GRAMMAR, view: "parse", input: "id ; id ( num )" })],
  ["a Turing machine's run", link("turing", { src: "start: go\naccept: end\ngo -> go : 0 / 1, R | 1 / 0, R\ngo -> end : _ / _, L", view: "run", input: "011" })],
];

// No piece has the reader for it.
export const PASTED = link("grammar", { src: String.raw`\begin{align*} S &\to a S b \mid \varepsilon \end{align*}`, view: "ll1" });
