// Whether what a step lights can be seen. This runs in the page.
export function watchLitThings() {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  const isIn = (part, room) => part.left > room.left - 2 && part.right < room.right + 2 && part.top > room.top - 2 && part.bottom < room.bottom + 2;
  const meets = (part, room) => part.left < room.right && part.right > room.left && part.top < room.bottom && part.bottom > room.top;

  const unseenIn = (panel) => {
    const picture = panel.querySelector("svg.picture");
    // An edge is seen by its label.
    if (picture) return all(".state.lit, .node.lit, .edge.lit text", picture).filter((thing) => !isIn(box(thing), box(picture)));
    const [scroller, cue, head] = [".scroller", ".cue", "thead th"].map((selector) => panel.querySelector(selector));
    const { left, right, top, bottom } = box(scroller);
    const room = { left, right, top: (head ? box(head).bottom : top) - 3, bottom: box(cue).height ? box(cue).top : bottom };
    const lit = all(".lit", scroller).filter((thing) => box(thing).height && !thing.querySelector(".lit"));
    // A table cannot shrink, so of things that lie further apart than it is high or wide, it shows some.
    const span = (low, high) => Math.max(...lit.map((thing) => box(thing)[high])) - Math.min(...lit.map((thing) => box(thing)[low]));
    const couldFit = span("top", "bottom") < room.bottom - room.top - 8 && span("left", "right") < (room.right - room.left) * 0.7;
    if (couldFit) return lit.filter((thing) => !isIn(box(thing), room));
    return lit.some((thing) => meets(box(thing), room)) ? [] : lit;
  };

  const unseenNow = () => {
    const shown = all(".panel:not(.away, .folded)");
    const faults = shown.filter((panel) => unseenIn(panel).length).map((panel) => `${panel.dataset.panel} hides ${unseenIn(panel)[0].textContent}`);
    if (document.querySelector(".panel .lit") && !shown.some((panel) => panel.querySelector(".lit"))) faults.push("no panel on show has what is lit");
    if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
    const sentence = document.querySelector(".sentence");
    if (sentence && sentence.scrollHeight > sentence.clientHeight + 2) faults.push("the sentence is cut");
    const posed = document.querySelector(".posed");
    if (posed && posed.scrollHeight > posed.clientHeight + 1) faults.push("the question is cut");
    return faults;
  };

  // A slow machine may draw a step before it has turned to the right panel, so it gets a few frames.
  window.unseen = async () => {
    for (let frames = 0; ; ) {
      await new Promise(requestAnimationFrame);
      if (!document.querySelector("main") || document.querySelector("[aria-busy=true]")) continue;
      const faults = unseenNow();
      if (!faults.length || ++frames === 20) return faults;
    }
  };
}
