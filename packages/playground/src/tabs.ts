/** The three views beside the editor, of which one is shown. */
import { byId } from './dom.js';

const TABS = ['verdicts', 'run', 'report'] as const;
export type Tab = (typeof TABS)[number];

/** Connects the tabs, and gives the function that selects one. */
export function createTabs(onSelect: () => void): (tab: Tab) => void {
  function select(tab: Tab): void {
    for (const each of TABS) {
      byId(each).hidden = each !== tab;
      Object.assign(byId(`${each}-tab`), { ariaSelected: String(each === tab), tabIndex: each === tab ? 0 : -1 });
    }
    onSelect();
  }
  TABS.forEach((tab, i) => {
    byId(`${tab}-tab`).addEventListener('click', () => select(tab));
    byId(`${tab}-tab`).addEventListener('keydown', ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const next = TABS[(i + (key === 'ArrowLeft' ? TABS.length - 1 : 1)) % TABS.length];
      select(next);
      byId(`${next}-tab`).focus();
    });
  });
  return select;
}
