/** The plain method of the paper: join all overlaps, and prove that the diagrams terminate. */
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';
import { isWide } from '../sufficiency.js';
import { diagramWay } from '../workshop.js';
import { addClosures } from './contexts.js';

export const byDiagrams = diagramWay((bench) => {
  const { workshop } = bench;
  // Reductions move a step under binders, so a law in too few contexts seldom has diagrams of its own.
  if (workshop.pool.theory.classes.all.captures && workshop.sufficiency.cls !== ALL_CONTEXTS)
    addClosures(bench, (entry) => !isWide(workshop, entry));
  return bench.attempt();
});
