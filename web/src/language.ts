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

interface State {
  inComment: boolean;
  /** Within `#constant A, B.`, which makes constants of names that look like variables. */
  isDeclaring: boolean;
  constants: string[];
}

function token(stream: StringStream, state: State): string | null {
  if (state.inComment || stream.match('/*')) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return 'comment';
  }
  const style = TOKENS.find(([pattern]) => stream.match(pattern))?.[1];
  if (style === undefined) stream.next();
  const text = stream.current();
  if (text === '#constant' || text === '.') state.isDeclaring = text !== '.';
  if (style !== 'variableName') return style ?? null;
  if (state.isDeclaring) state.constants.push(text);
  return state.constants.includes(text) ? null : style;
}

export const logicProgram = [
  StreamLanguage.define({
    startState: (): State => ({inComment: false, isDeclaring: false, constants: []}),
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
