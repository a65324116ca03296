// Starts the page, and gives its buttons their work.
import content from 'built:content';
import type {Action, Work} from './content';
import {CONTENTS, Course} from './course';
import {Desk, forgetLink} from './desk';
import {announce, button, byId, download, element, onClick} from './dom';
import {Engine} from './engine';
import {textOf} from './files';
import {DamagedLink, fragmentFor, readFragment} from './link';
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
    desk.run('ask');
  });
  for (const one of document.querySelectorAll<HTMLElement>('[data-action]')) {
    one.addEventListener('click', () => desk.run(one.dataset.action as Action));
  }
  onClick('next', () => desk.workbench.more());
  onClick('stop', () => desk.workbench.stop());
  document.addEventListener('keydown', ({key}) => key === 'Escape' && desk.workbench.stop());
  for (const one of document.querySelectorAll<HTMLElement>('[data-export]')) {
    one.addEventListener('click', () => {
      one.closest('details')?.removeAttribute('open');
      void desk.workbench.export(one.dataset.export ?? '', desk.work().name.replace(/\.[^.]*$/, ''));
    });
  }
}

type Open = (...what: Parameters<Desk['open']>) => boolean;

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
      add('Your drafts', choice(title, draft.work, 'ask', draft), button('Delete', () => {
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
    address.value = location.href.replace(/#.*/, '') + await fragmentFor(desk.work());
    byId('sharing', HTMLDialogElement).showModal();
    address.select();
  });
  onClick('copy', () => navigator.clipboard.writeText(byId('address', HTMLTextAreaElement).value));
  window.addEventListener('beforeunload', event => desk.drafts.isAtRisk && event.preventDefault());
}

/** Whether the address had a program, which is then open. */
async function followLink(desk: Desk, course: Course): Promise<boolean> {
  if (location.hash.length <= 1) return false;
  try {
    const {work, page} = await readFragment(location.hash);
    if (page !== undefined && !course.show(page)) throw new DamagedLink('the course has no such page');
    return work !== undefined && desk.open(work, 'ask');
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
    return desk.open(...what);
  };
  const course = new Course({open, program: () => desk.program()});
  bindQuestions(desk);
  bindLibrary(desk, open);
  bindFiles(desk, open);
  onClick('toggle-course', () => course.isOpen ? course.setOpen(false) : course.show(course.page));
  onClick('contents', () => course.show(CONTENTS));
  onClick('manual', () => course.show('playground.md'));
  window.addEventListener('hashchange', () => void followLink(desk, course));
  if (await followLink(desk, course)) return;
  const last = desk.drafts.resume();
  desk.open(last?.work ?? content.examples[0]?.work ?? EMPTY, 'ask', last?.draft);
}

void start();
