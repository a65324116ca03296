// Gathers the examples, and turns the docs into the page's course and manual.
import {readdirSync, readFileSync} from 'node:fs';
import {basename, dirname, join, normalize} from 'node:path';
import {Marked, type RendererObject} from 'marked';
import type {Content, Exercise} from '../src/content';
import type {Options, Verdict} from '../src/protocol';
import {readSession} from './sessions';

const MANUAL = [
  'playground', 'language', 'clingo', 'prolog', 'open', 'logics', 'traces', 'procedures', 'commands', 'limits',
];
const SOLUTIONS = 'course/solutions.md';

const escaped = (text: string) => text.replace(/[&<>"]/g, c => `&#${c.charCodeAt(0)};`);

class Gatherer {
  readonly content: Content = {examples: [], pages: {}, demonstrations: [], exercises: []};
  private readonly paths: string[];

  constructor(private readonly root: string) {
    const lessons = readdirSync(join(root, 'docs/course')).map(name => `course/${name}`);
    this.paths = [...lessons, ...MANUAL.map(name => `${name}.md`)];
    this.addExamples();
    for (const path of this.paths) {
      this.content.pages[path] = this.html(path, this.withExercises(this.read(`docs/${path}`)));
    }
  }

  private read(path: string): string {
    return readFileSync(join(this.root, path), 'utf8');
  }

  private addExamples(): void {
    type Entry = Record<'group' | 'title' | 'file' | 'query', string> & {options?: Options};
    for (const {group, title, file, query, options = {}} of JSON.parse(this.read('web/examples.json')) as Entry[]) {
      const work = {name: basename(file), program: this.read(`examples/${file}`), query, options};
      this.content.examples.push({group, title, work});
    }
  }

  /** Puts a place for its controls, and its solution, after each paragraph that starts with a number such as 1.2. */
  private withExercises(markdown: string): string {
    return markdown.replace(/^\*\*(\d+\.\d+)\*\* [^]*?\n\n/gm, (paragraph, number: string) => {
      const solution = this.read(`docs/${SOLUTIONS}`).split(/^## /m).find(part => part.startsWith(`${number}\n`));
      if (!solution) throw new Error(`exercise ${number} has no solution`);
      const index = this.content.exercises.push(this.exerciseFor(solution)) - 1;
      return `${paragraph}<div data-exercise="${index}"></div>\n<details><summary>Solution</summary>\n` +
        `${solution.slice(number.length)}\n</details>\n\n`;
    });
  }

  /** The right verdicts are those of the solution's session, which the tests keep true. */
  private exerciseFor(solution: string): Exercise {
    const {start, lines} = readSession(this.root, /```console\n([^]*?)```/.exec(solution)?.[1] ?? '');
    const trials = lines.flatMap(({asks}, at) => {
      const verdict = lines.slice(at).map(({text}) => /^(yes|no)(:|$)/.exec(text)?.[1]).find(word => word);
      if (!asks || !verdict) return [];
      return {action: asks.action, query: asks.work.query, options: asks.work.options, verdict: verdict as Verdict};
    });
    const answer = /\*\*Answer:\*\* `(.*)`/.exec(solution)?.[1];
    return {work: start, answer, trials};
  }

  private session(transcript: string): string {
    return readSession(this.root, transcript).lines.map(({text, asks}) => {
      if (!asks) return escaped(text);
      return `<button data-run="${this.content.demonstrations.push(asks) - 1}">${escaped(text)}</button>`;
    }).join('\n');
  }

  private html(path: string, markdown: string): string {
    const {paths} = this;
    const fromDocs = (address: string) => normalize(join(dirname(path), address));
    const renderer: RendererObject = {
      code: ({text, lang}) => `<pre tabindex="0">${lang === 'console' ? this.session(text) : escaped(text)}</pre>`,
      image: ({href, text}) => `<img src="${escaped(fromDocs(href))}" alt="${escaped(text)}">`,
      heading({tokens, text, depth}) {
        const anchor = text.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-');
        return `<h${depth} data-heading="${anchor}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      link({href, tokens}) {
        const [address = '', anchor = ''] = href.split('#');
        const page = address ? fromDocs(address) : path;
        const text = this.parser.parseInline(tokens);
        if (!paths.includes(page)) return text;
        return `<a href="#page=${page}" data-page="${page}" data-anchor="${anchor}">${text}</a>`;
      },
    };
    return new Marked({renderer}).parse(markdown, {async: false});
  }
}

export function gather(root: string): Content {
  return new Gatherer(root).content;
}
