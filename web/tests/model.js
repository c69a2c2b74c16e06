// A simple model of the page's texts: each tool's document and history, and the browser's own history.

export const FIELDS = ["source", "other", "lexer", "inputs"];
export const isSame = (one, other) => FIELDS.every((field) => one[field] === other[field]);

// The tool and the texts that a plain link holds.
export function read(link) {
  const keys = new URLSearchParams(link.slice(link.indexOf("?")).replaceAll("+", "%2B"));
  const texts = { source: keys.get("src"), other: keys.get("other") ?? "", lexer: keys.get("lexer") ?? "", inputs: keys.getAll("input").join("\n") };
  return { tool: link.match(/#\/(\w+)/)?.[1], texts, keys };
}

export class Model {
  tools = {};
  entries = [];
  at = -1;

  get present() {
    return this.tools[this.tool];
  }

  // `run` names a stretch of typing. Undo may pass over the texts inside one, and over no others.
  record(texts, run, isEdit) {
    const present = this.present;
    if (isSame(texts, present.texts)) return;
    present.past.push({ texts: present.texts, isEdit, mayPass: run !== undefined && run === present.run });
    Object.assign(present, { texts, run, future: [], hasDraft: isEdit });
  }

  edit(field, text, run) {
    this.record({ ...this.present.texts, [field]: text }, run, true);
    this.entries[this.at].texts = this.present.texts;
  }

  show(tool, texts) {
    this.tool = tool;
    this.tools[tool] ??= { texts, past: [], future: [] };
    this.record(texts, undefined, false);
  }

  open(tool, texts) {
    this.entries.splice(++this.at, Infinity, { tool, texts });
    this.show(tool, texts);
  }

  go(by) {
    const { tool, texts } = this.entries[(this.at += by)];
    this.show(tool, texts);
  }

  // How much typing is one step is the page's choice, so `shown` says where it has stopped.
  undo(shown) {
    const { past, future, texts } = this.present;
    if (past.length === 0) return;
    while (past.at(-1).mayPass && !isSame(past.at(-1).texts, shown)) past.pop();
    this.travel(past.pop(), future, texts);
  }

  redo() {
    const { past, future, texts } = this.present;
    if (future.length > 0) this.travel(future.pop(), past, texts);
  }

  travel(step, behind, left) {
    behind.push({ texts: left, isEdit: step.isEdit, mayPass: false });
    Object.assign(this.present, { texts: step.texts, run: undefined, hasDraft: step.isEdit });
    this.entries[this.at].texts = step.texts;
  }
}
