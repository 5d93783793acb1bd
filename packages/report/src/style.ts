import { MONOSPACE } from './svg.js';

/** The style sheet of `htmlFragment`. It sets the colour variables of the page, in light and dark. */
export const REPORT_STYLE = `
:root {
  color-scheme: light dark;
  --paper: #fff; --panel: #f5f6f8; --line: #d6dae0; --ink: #1c2128; --faint: #59626d; --accent: #1b5fc1;
  --good: #16703a; --fair: #0b6a80; --bad: #b8232c; --open: #855800;
  --mono: ${MONOSPACE};
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #14171c; --panel: #1d2128; --line: #383f49; --ink: #e3e7ec; --faint: #a0a9b5; --accent: #7db4ff;
    --good: #62d187; --fair: #62cbe0; --bad: #ff8b8b; --open: #e8b84d;
  }
}
body { margin: 0; background: var(--paper); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.report { box-sizing: border-box; max-width: 68rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; overflow-wrap: anywhere; }
.report h1 { font-size: 1.6rem; line-height: 1.25; margin: 0; }
.report h2 { font-size: 1.3rem; margin: 0; }
.report h3 { font-size: 1.05rem; margin: 1.5rem 0 0; }
.report h4 { font-size: 1rem; margin: 0; }
.report h3 small { font-size: .9rem; font-weight: 400; color: var(--faint); margin-left: .4rem; }
.report p { margin: .35rem 0; }
.report a { color: inherit; }
.report code, .report pre, .report dl { font: .82rem/1.55 var(--mono); font-variant-ligatures: none; }
.report pre { margin: .4rem 0; white-space: pre-wrap; }
.report .faint { color: var(--faint); }
.report > section { margin-top: 2rem; padding-top: 1.25rem; border-top: 1px solid var(--line); }
.report .correct, .report .converges { color: var(--good); }
.report .convergence-equivalent { color: var(--fair); }
.report .incorrect, .report .diverges { color: var(--bad); }
.report .unknown { color: var(--open); }
.report .verdict { font-weight: 600; white-space: nowrap; }
.report h2 .verdict { display: inline-block; margin-left: .4rem; padding: 0 .6rem; border: 1px solid; border-radius: 1rem; font-size: .85rem; vertical-align: .15em; }
.report nav ul { display: flex; flex-wrap: wrap; gap: .4rem; margin: .9rem 0 0; padding: 0; list-style: none; }
.report nav a { display: block; padding: .2rem .55rem; border: 1px solid var(--line); border-radius: 6px; text-decoration: none; font-size: .85rem; }
.report nav a:hover { background: var(--panel); }
.report .note { margin: .75rem 0; padding: .5rem .8rem; border-left: 3px solid var(--open); background: var(--panel); }
.report .diagrams { display: flex; flex-wrap: wrap; gap: .6rem; margin: .7rem 0; }
.report figure { display: flex; flex: 0 1 auto; flex-direction: column; box-sizing: border-box; min-width: min(100%, 11rem); max-width: 100%; margin: 0; padding: .7rem .8rem .4rem; border: 1px solid var(--line); border-radius: 8px; }
.report figure:has(details[open]) { flex-basis: 100%; }
.report figure svg { display: block; max-width: 100%; height: auto; margin: auto; }
.report figure:has(details[open]) svg { margin-left: 0; }
.report figure:has(details[open]) .values { text-align: left; }
.report figure .values { width: 0; min-width: 100%; line-height: 1.2; text-align: center; }
.report svg .claimed { color: var(--accent); }
.report svg path.claimed { stroke: currentColor; }
.report svg text.claimed { fill: currentColor; }
.report summary { padding: .25rem 0; color: var(--faint); font-size: .88rem; cursor: pointer; }
.report summary:hover { color: var(--ink); }
.report details > ol, .report details > ul { margin: .3rem 0; padding-left: 1.5rem; }
.report dl { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: .15rem .9rem; margin: .5rem 0; padding: .5rem .7rem; border-radius: 6px; background: var(--panel); }
.report dt { color: var(--faint); }
.report dd { margin: 0; }
.report .sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 17rem), 1fr)); gap: .6rem; margin: .7rem 0; }
.report .card { padding: .7rem .8rem; border: 1px solid var(--line); border-radius: 8px; }
.report .card + .card:not(.sides > *), .report h3 + .card { margin-top: .6rem; }
.report summary h2 { display: inline; color: var(--ink); }
.report .rules { grid-template-columns: fit-content(30%) minmax(0, 1fr); }
.report .part { margin-top: .6rem; }
.report .part > pre { margin-top: 0; }
.report .part > p { font-size: .88rem; }
.report .chain details > .chain { margin: 0 0 .4rem .25rem; padding-left: min(.8rem, 1.5vw); border-left: 2px solid var(--line); }
.report .lead { margin: .4rem 0 0; font-size: .85rem; font-weight: 600; }
.report .goal { margin: .1rem 0; padding-left: 1.2rem; text-indent: -1.2rem; font-size: .85rem; }
.report .goal .below { padding: 0 .3rem; color: var(--accent); font-size: 1rem; line-height: 1; }
.report .reason { display: inline-block; margin-left: .6rem; text-indent: 0; color: var(--faint); font-style: italic; }
.report .goal:has(:target, b:focus) { background: var(--panel); outline: 2px solid var(--accent); }
@media (max-width: 32rem) {
  .report dl { display: block; }
  .report dd { margin: 0 0 .3rem .8rem; }
  .report figure { flex-grow: 1; }
}
@media print {
  .report figure, .report .card:not(.part) { break-inside: avoid; }
}
`;
