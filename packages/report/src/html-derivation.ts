/** A proof by symbolic evaluation on the page. Cases fold, and a citation is a link. */
import type { ProofStep } from '@lrsx/tactics';
import { type Markup, markup } from './markup.js';
import * as proofs from './theorems.js';
import { counted } from './wording.js';

/** A proof with more goals starts folded. */
const UNFOLDED_GOALS = 40;

const linked = (pieces: proofs.Linked): Markup =>
  markup`${pieces.map(({ text, target }) => (target ? markup`<a href="#${target}">${text}</a>` : text))}`;

function goalHtml(step: ProofStep, lead: string, theorem: proofs.Theorem): Markup {
  const { left, right, constraints, claim } = step;
  return markup`${lead && markup`<p class="lead">${lead}</p>`}<p class="goal">${
    claim !== undefined && markup`<b id="${proofs.claimId(theorem, claim)}" tabindex="-1">Claim ${claim}.</b> `
  }<code>${left}</code> <b class="below">≲</b> <code>${right}</code>${constraints && markup` where <code>${constraints}</code>`}
    <span class="reason">${linked(proofs.reasonOf(step, theorem))}</span></p>`;
}

const chainHtml = (chain: proofs.Chain, theorem: proofs.Theorem): Markup =>
  markup`<div class="chain">${chain.steps.map((step, i) => goalHtml(step, proofs.leadOf(chain, i), theorem))}${
    chain.cases.length > 0 &&
    markup`<details open><summary>${counted(chain.cases.length, 'case')}</summary>${chain.cases.map((each) => chainHtml(each, theorem))}</details>`
  }</div>`;

function theoremHtml(theorem: proofs.Theorem, heading: string, uses: proofs.Linked): Markup {
  const { derivation, id } = theorem;
  const unfolded = proofs.goalCount(derivation) <= UNFOLDED_GOALS;
  return markup`<h3 id="${id}" tabindex="-1">${heading} <small>${proofs.methodOf(theorem)}</small></h3>
    <p class="faint">${derivation.meaning} ${linked(uses)}</p>
    ${derivation.parts.map(
      ({ law, text, goals }) =>
        markup`<div class="card part">${law && markup`<pre><b>${law}</b></pre>`}<p class="faint">${text}</p>${
          goals.length > 0 &&
          markup`<details${unfolded && ' open'}><summary>${counted(proofs.sizeOf(goals), 'goal')}</summary>${proofs.chainsOf(goals).map((chain) => chainHtml(chain, theorem))}</details>`
        }</div>`,
    )}`;
}

export const lawProofHtml = (proof: proofs.LawProof): Markup =>
  theoremHtml(proof.theorem, proofs.proofHeading(proof), proofs.usesOf(proof));

export const lemmaHtml = (lemma: proofs.Theorem): Markup => theoremHtml(lemma, lemma.name, []);
