/** The plain method of the paper: join all overlaps, and prove that the diagrams terminate. */
import { diagramWay } from '../workshop.js';

export const byDiagrams = diagramWay((bench) => bench.attempt());
