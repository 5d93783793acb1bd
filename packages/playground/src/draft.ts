/** Keeps the input across a reload. A browser may refuse storage, and the page then works without. */

const KEY = 'lrsx-input';

/** The input of the last visit, if it was kept. */
export function loadDraft(): string | undefined {
  try {
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Keeps the input if the browser allows it. */
export function saveDraft(text: string): void {
  try {
    localStorage.setItem(KEY, text);
  } catch {
    // The text is still in the editor.
  }
}
