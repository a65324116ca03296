// The program's text, with what the engine has to say about it marked in place.
import {autocompletion, type CompletionContext, type CompletionResult} from '@codemirror/autocomplete';
import {defaultKeymap, history, historyKeymap} from '@codemirror/commands';
import {bracketMatching} from '@codemirror/language';
import {type Diagnostic as Mark, linter, lintGutter, lintKeymap} from '@codemirror/lint';
import {EditorState, StateEffect, StateField, type Text} from '@codemirror/state';
import {Decoration, type DecorationSet, EditorView, keymap, lineNumbers} from '@codemirror/view';
import {Engine} from './engine';
import {logicProgram} from './language';
import {type Diagnostic, PROGRAM_FILE} from './protocol';

const DIRECTIVES = ['#abducible ', '#default ', '#constant ', '#show ', '#pred ', '#logic ', 'retractible '];
const LONGEST_LIT_CLAUSE = 12;

const light = StateEffect.define<DecorationSet>();
const litLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lines, change) =>
    change.effects.find(effect => effect.is(light))?.value ?? (change.docChanged ? Decoration.none : lines),
  provide: field => EditorView.decorations.from(field),
});

/** The word at a diagnostic's place. */
function rangeOf(text: Text, {line, column}: Diagnostic): {from: number; to: number} {
  const found = text.line(Math.min(Math.max(line, 1), text.lines));
  const before = Array.from(found.text).slice(0, Math.max(column - 1, 0)).join('').length;
  const word = /^(#?[\p{L}\p{N}_]+|.?)/u.exec(found.text.slice(before))?.[0] ?? '';
  return {from: found.from + before, to: found.from + before + word.length};
}

export class Editor {
  /** The starts of goals, such as "smarriage(". */
  names: string[] = [];
  private readonly view: EditorView;
  /** Of its own, so that a long query does not keep the marks waiting. */
  private readonly engine = new Engine();

  constructor(parent: HTMLElement, private readonly onEdit: () => void, private readonly onRun: () => void) {
    this.view = new EditorView({parent});
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts a new history too, so that undoing never brings back another program. */
  set text(doc: string) {
    this.view.setState(EditorState.create({doc, extensions: [
      lineNumbers(),
      history(),
      bracketMatching(),
      logicProgram,
      litLines,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({'aria-label': 'Program', 'tabindex': '0'}),
      autocompletion({override: [context => this.complete(context)], icons: false, selectOnOpen: false}),
      linter(view => this.marks(view.state.doc), {delay: 300}),
      lintGutter(),
      keymap.of([{key: 'Mod-Enter', run: () => (this.onRun(), true)}]),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.updateListener.of(update => update.docChanged && this.onEdit()),
    ]}));
  }

  /** Lights the clause that starts in this line, and no other. */
  lightClause(number: number | undefined): void {
    const text = this.view.state.doc;
    const starts: number[] = [];
    for (let at = number ?? 0; at >= 1 && at <= text.lines && starts.length < LONGEST_LIT_CLAUSE; ++at) {
      starts.push(text.line(at).from);
      if (/\.\s*(%.*)?$/.test(text.line(at).text)) break;
    }
    const lines = Decoration.set(starts.map(start => Decoration.line({class: 'lit'}).range(start)));
    this.view.dispatch({effects: light.of(lines)});
    if (starts[0] === undefined) return;
    // Only the editor scrolls. On a phone, scrollIntoView would take the page away from the stepper.
    const {top, bottom} = this.view.lineBlockAt(starts[0]);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight - 8) {
      scroller.scrollTop = top - scroller.clientHeight / 3;
    }
  }

  goTo(place: Diagnostic): void {
    this.view.dispatch({selection: {anchor: rangeOf(this.view.state.doc, place).from}, scrollIntoView: true});
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  private async marks(text: Text): Promise<Mark[]> {
    const reply = await this.engine.call({command: 'describe', program: text.toString(), options: {}});
    if (reply.result) this.names = reply.result.names.filter(name => name !== 'halt.');
    return reply.diagnostics.filter(({file}) => file === PROGRAM_FILE).map(one => ({
      ...rangeOf(text, one),
      severity: one.severity === 'note' ? 'info' : one.severity,
      message: one.message,
    }));
  }

  private complete(context: CompletionContext): CompletionResult | null {
    const word = context.matchBefore(/#?[\p{L}\p{N}_]*/u);
    if (!word || (word.text.length < 2 && !context.explicit) || context.matchBefore(/%.*/)) return null;
    const labels = [...new Set([...this.names, ...DIRECTIVES])].filter(label => label.startsWith(word.text));
    return {from: word.from, options: labels.map(label => ({label}))};
  }
}
