/** Views of a result of `prove`. Each is a pure function, and whatever a user wrote stays text in all of them. */
export { htmlFragment, htmlReport, type DocumentOptions, type HtmlOptions } from './html.js';
export {
  jsonReport,
  type JsonDerivation,
  type JsonDirection,
  type JsonObstacle,
  type JsonReport,
  type JsonResult,
} from './json.js';
export { latexReport } from './latex.js';
export { progressText } from './progress.js';
export { proofSvg } from './proof-svg.js';
export { REPORT_STYLE } from './style.js';
export { diagramSvg } from './svg.js';
export { evidenceText, textReport, type TextOptions } from './text.js';
export { diagramTikz } from './tikz.js';
