// Starts the page, and gives its buttons their work.
import content from 'built:content';
import type {Action, Work} from './content';
import {CONTENTS, Course} from './course';
import {Desk, forgetLink} from './desk';
import {announce, button, byId, download, element, onClick, withdrawNotice} from './dom';
import {Engine} from './engine';
import {textOf} from './files';
import {DamagedLink, fragmentFor, readFragment, warningFor} from './link';
import {read, write} from './storage';
import {failure} from './workbench';

const EMPTY: Work = {name: 'program.lp', program: '', query: '', options: {}};

function bindLooks(): void {
  const root = document.documentElement.classList;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const follow = () => {
    const {dark = system.matches, large} = read('looks') ?? {};
    root.toggle('dark', dark === true);
    byId('large', HTMLButtonElement).ariaPressed = String(root.toggle('large', large === true));
  };
  system.addEventListener('change', follow);
  follow();
  onClick('theme', () => write('looks', {...read('looks'), dark: root.toggle('dark')}));
  onClick('large', () => {
    byId('large', HTMLButtonElement).ariaPressed = String(root.toggle('large'));
    write('looks', {...read('looks'), large: root.contains('large')});
  });
}

function bindQuestions(desk: Desk): void {
  byId('ask-form', HTMLFormElement).addEventListener('submit', event => {
    event.preventDefault();
    desk.submit();
  });
  for (const one of document.querySelectorAll<HTMLElement>('[data-action]')) {
    one.addEventListener('click', () => desk.run(one.dataset.action as Action));
  }
  onClick('next', () => desk.next());
  onClick('stop', () => desk.workbench.stop());
  document.addEventListener('keydown', ({key}) => key === 'Escape' && desk.workbench.stop());
}

function bindExport(desk: Desk): void {
  const menu = byId('export', HTMLDetailsElement);
  document.addEventListener('keydown', ({key}) => key === 'Escape' && (menu.open = false));
  document.addEventListener('pointerdown', ({target}) => menu.contains(target as Node) || (menu.open = false));
  for (const one of menu.querySelectorAll<HTMLElement>('[data-export]')) {
    one.addEventListener('click', () => {
      menu.open = false;
      void desk.workbench.export(one.dataset.export ?? '', desk.work().name.replace(/\.[^.]*$/, ''));
    });
  }
}

type Open = (...what: Parameters<Desk['open']>) => boolean;

/** What tells two drafts of one example apart, since people mostly add clauses at the end. */
function lastLine(program: string): string {
  return program.trimEnd().split('\n').at(-1)?.slice(0, 60) ?? '';
}

function bindLibrary(desk: Desk, open: Open): void {
  const dialog = byId('library', HTMLDialogElement);
  const choice = (text: string, ...what: Parameters<Open>) => button(text, () => {
    dialog.close();
    open(...what);
  });
  const fill = () => {
    const groups = new Map([['Your drafts', [element('li', '', choice('A new, empty program', EMPTY, 'ask'))]]]);
    const add = (group: string, ...parts: HTMLElement[]) =>
      groups.set(group, [...groups.get(group) ?? [], element('li', '', ...parts)]);
    for (const draft of desk.drafts.all()) {
      const saved = new Date(draft.saved).toLocaleString([], {dateStyle: 'short', timeStyle: 'short'});
      const title = `${draft.work.name}, ${saved}`;
      const opener = choice(title, draft.work, 'ask', draft);
      opener.append(element('code', '', lastLine(draft.work.program)));
      add('Your drafts', opener, button('Delete', () => {
        if (!confirm(`Delete the draft ${title}?`)) return;
        desk.drafts.remove(draft.key);
        desk.showName();
        fill();
      }));
    }
    for (const {group, title, work} of content.examples) add(group, choice(title, work, 'ask'));
    byId('shelves', HTMLElement).replaceChildren(...Array.from(groups, ([group, items]) =>
      element('section', '', element('h3', '', group), element('ul', '', ...items))));
  };
  onClick('examples', () => {
    fill();
    dialog.showModal();
  });
}

function bindFiles(desk: Desk, open: Open): void {
  const chooser = byId('file', HTMLInputElement);
  const openFile = async (file: File) => {
    try {
      const program = await textOf(file);
      const described = await Engine.once({command: 'describe', program, options: {}});
      const query = described.result?.queries[0] ?? '';
      if (open({name: file.name, program, query, options: {}}, 'ask')) desk.edited();
    } catch (error) {
      announce(`${file.name} was not opened: ${(error as Error).message}.`);
    }
  };
  onClick('open', () => chooser.click());
  chooser.addEventListener('change', () => {
    if (chooser.files?.[0]) void openFile(chooser.files[0]).finally(() => (chooser.value = ''));
  });
  onClick('save', () => download(desk.work().name, new Blob([desk.program()])));
  onClick('share', async () => {
    const address = byId('address', HTMLTextAreaElement);
    address.value = location.href.replace(/#.*/, '') + await fragmentFor(desk.work(), desk.action);
    byId('copied', HTMLElement).textContent = warningFor(address.value);
    byId('sharing', HTMLDialogElement).showModal();
    address.select();
  });
  onClick('copy', async () => {
    try {
      const address = byId('address', HTMLTextAreaElement).value;
      await navigator.clipboard.writeText(address);
      byId('copied', HTMLElement).textContent = `Copied. ${warningFor(address)}`.trim();
    } catch {
      byId('copied', HTMLElement).textContent = 'The browser does not allow that. Select the link and copy it.';
    }
  });
  onClick('rename', () => desk.rename());
  window.addEventListener('beforeunload', event => desk.drafts.isAtRisk && event.preventDefault());
}

/** Whether the address had a program, which is then open. */
async function followLink(desk: Desk, course: Course): Promise<boolean> {
  if (location.hash.length <= 1) return false;
  try {
    const {work, action, page} = await readFragment(location.hash);
    if (page !== undefined && !course.show(page)) throw new DamagedLink('the course has no such page');
    return work !== undefined && desk.open(work, action);
  } catch (error) {
    announce(`This link cannot be opened: ${(error as Error).message}.`);
    return false;
  }
}

async function start(): Promise<void> {
  bindLooks();
  const described = await Engine.once({command: 'describe', program: '', options: {}});
  if (!described.result) announce(`The engine has not started: ${failure(described)}`);
  const desk = new Desk(described.result?.choices ?? {});
  const open: Open = (...what) => {
    forgetLink();
    if (!desk.drafts.isAtRisk) withdrawNotice();
    return desk.open(...what);
  };
  const course = new Course({
    program: () => desk.program(),
    open(work, action) {
      // On a phone, the panes lie one below the other.
      if (open(work, action) && document.documentElement.scrollHeight > innerHeight) {
        byId(work.query ? 'ask-form' : 'desk', HTMLElement).scrollIntoView();
      }
    },
  });
  bindQuestions(desk);
  bindExport(desk);
  bindLibrary(desk, open);
  bindFiles(desk, open);
  onClick('toggle-course', () => course.toggle());
  onClick('course-back', () => course.back());
  onClick('contents', () => course.show(CONTENTS));
  onClick('manual', () => course.show('playground.md'));
  window.addEventListener('hashchange', () => void followLink(desk, course));
  if (!location.hash.includes('page=')) course.resume();
  if (await followLink(desk, course)) return;
  const last = desk.drafts.resume();
  desk.open(last?.work ?? content.examples[0]?.work ?? EMPTY, last?.action ?? 'ask', last?.draft);
}

void start();
