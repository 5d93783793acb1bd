/** The answers of the editor service in the terms of the protocol. */
import { pathToFileURL } from 'node:url';
import * as editor from '@lrsx/editor';
import type { TransformationResult } from '@lrsx/prove';
import * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { OpenFile } from './open-file.js';

const { Error, Warning, Information } = lsp.DiagnosticSeverity;

const COMPLETION_KINDS: Readonly<Record<editor.Completion['kind'], lsp.CompletionItemKind>> = {
  symbol: lsp.CompletionItemKind.Function,
  class: lsp.CompletionItemKind.Class,
  variable: lsp.CompletionItemKind.Variable,
  rule: lsp.CompletionItemKind.Reference,
  keyword: lsp.CompletionItemKind.Keyword,
  file: lsp.CompletionItemKind.File,
};

const rangeIn = (document: TextDocument, { from, to }: editor.Range): lsp.Range => ({
  start: document.positionAt(from),
  end: document.positionAt(to),
});

export function locationOf({ path, document }: OpenFile, location: editor.Location): lsp.Location {
  const uri = location.file === path ? document.uri : pathToFileURL(location.file).href;
  return { uri, range: rangeIn(TextDocument.create(uri, 'lrsx', 0, location.text), location) };
}

function severityOf({ verdict, should, warnings }: TransformationResult): lsp.DiagnosticSeverity {
  if (verdict === 'incorrect') return Error;
  return verdict === 'unknown' || should?.verdict === 'incorrect' || warnings ? Warning : Information;
}

/** Verdicts are diagnostics too, which every client shows beside the line. Their code is the verdict. */
export function diagnosticsOf(file: OpenFile): lsp.Diagnostic[] {
  const { service, document } = file;
  const problems = service.problems().map(({ severity, code, message, suggestion, origin, ...range }) => ({
    range: rangeIn(document, range),
    severity: severity === 'error' ? Error : Warning,
    code,
    message: suggestion ? `${message}\n${suggestion}` : message,
    ...(origin && {
      relatedInformation: [{ location: locationOf(file, origin), message: 'The place of the problem' }],
    }),
  }));
  const verdicts = service.laws().flatMap(({ rules, result }) =>
    result
      ? rules.map(({ label }) => ({
          range: rangeIn(document, label),
          severity: severityOf(result),
          code: result.verdict,
          message: editor.summaryOf(result),
        }))
      : [],
  );
  return [...problems, ...verdicts].map((diagnostic) => ({ ...diagnostic, source: 'lrsx' }));
}

/** All of the text goes into one block of code, so that nothing in it is read as markup. */
export function hoverOf({ document }: OpenFile, hover: editor.Hover, markdown: boolean): lsp.Hover {
  const text = `${hover.title}\n${hover.detail}`.trimEnd();
  const fence = (text.match(/`+/g) ?? []).reduce((longest, run) => (run.length > longest.length ? run : longest), '``');
  return {
    range: rangeIn(document, hover),
    contents: markdown
      ? { kind: 'markdown', value: `${fence}\`text\n${text}\n${fence}\`` }
      : { kind: 'plaintext', value: text },
  };
}

export const completionsOf = ({ document }: OpenFile, { items, ...range }: editor.Completions): lsp.CompletionItem[] =>
  items.map(({ label, kind, detail }) => ({
    label,
    detail,
    kind: COMPLETION_KINDS[kind],
    textEdit: { range: rangeIn(document, range), newText: label },
  }));

export const actionOf = ({ document }: OpenFile, { title, edits }: editor.Fix): lsp.CodeAction => ({
  title,
  kind: lsp.CodeActionKind.QuickFix,
  edit: {
    changes: { [document.uri]: edits.map((edit) => ({ range: rangeIn(document, edit), newText: edit.insert })) },
  },
});
