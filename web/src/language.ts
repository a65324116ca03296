// Colours for the text of a program. It only needs to look right: the engine does the reading.
import {HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting} from '@codemirror/language';
import {tags} from '@lezer/highlight';

const TOKENS: [RegExp, string | null][] = [
  [/^%.*/, 'comment'],
  [/^0'(\\.|.)|^\d+(\.\d+)?/, 'number'],
  [/^'(\\.|[^'\\])*'?|^"(\\.|[^"\\])*"?/, 'string'],
  [/^#[a-z]+/, 'meta'],
  [/^(not|retractible|is|mod)(?![\p{L}\p{N}_])/u, 'keyword'],
  [/^(default|fact|assume|minimize|vary)(?=\s)|^(:-|\?-|\\\+|<-)/u, 'keyword'],
  [/^[\p{Lu}_][\p{L}\p{N}_]*/u, 'variableName'],
  [/^\p{L}[\p{L}\p{N}_]*/u, null],
];

function token(stream: StringStream, state: {inComment: boolean}): string | null {
  if (state.inComment || stream.match('/*')) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return 'comment';
  }
  for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
  stream.next();
  return null;
}

export const logicProgram = [
  StreamLanguage.define({
    startState: () => ({inComment: false}),
    token,
    languageData: {commentTokens: {line: '%'}},
  }),
  syntaxHighlighting(HighlightStyle.define([
    {tag: tags.comment, class: 'comment'},
    {tag: [tags.keyword, tags.meta], class: 'keyword'},
    {tag: tags.variableName, class: 'variable'},
    {tag: [tags.string, tags.number], class: 'value'},
  ])),
];
