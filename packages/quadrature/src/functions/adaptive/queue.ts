import type { Panel } from "./panel.js";

/** A binary heap of panels with the largest error on top. */
export class PanelQueue {
  readonly panels: Panel[] = [];

  push(panel: Panel): void {
    const { panels } = this;
    let place = panels.length;
    while (place > 0 && panels[(place - 1) >> 1].error < panel.error) {
      panels[place] = panels[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    panels[place] = panel;
  }

  pop(): Panel | undefined {
    const { panels } = this;
    const last = panels.pop();
    if (last === undefined || panels.length === 0) return last;
    const top = panels[0];
    let place = 0;
    for (let child = 1; child < panels.length; child = 2 * place + 1) {
      if (child + 1 < panels.length && panels[child + 1].error > panels[child].error) child++;
      if (panels[child].error <= last.error) break;
      panels[place] = panels[child];
      place = child;
    }
    panels[place] = last;
    return top;
  }
}
