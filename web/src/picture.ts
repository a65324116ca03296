// The pane with the trace, and the files that a trace can be saved as.
import {markup, type Mounted, mountViewer, type OnStep} from 'built:viewer';
import {element} from './dom';

/** As for the command's PNG files. */
const LARGEST_SIDE = 5760;
/** Safari draws nothing on a larger canvas. */
const MOST_PIXELS = 16_000_000;

export class Picture {
  private readonly root: ShadowRoot;
  private viewer?: Mounted;

  constructor(host: HTMLElement) {
    this.root = host.attachShadow({mode: 'open'});
  }

  /** `data` is the engine's text for the viewer. */
  show(data: string, step: number, onStep: OnStep): void {
    this.viewer?.close();
    this.root.innerHTML = markup;
    const trace: unknown = JSON.parse(data);
    this.viewer = mountViewer(this.root, trace, this.root.getElementById('viewer') ?? this.root, onStep);
    this.viewer.show(step);
  }

  /** Shows a message in place of a picture. */
  clear(message: string): void {
    this.viewer?.close();
    const text = element('p', '', message);
    text.part.add('message');
    this.root.replaceChildren(text);
  }

  focus(): void {
    this.root.getElementById('viewer')?.focus();
  }
}

export async function asPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(2, LARGEST_SIDE / Math.max(image.width, image.height),
                         Math.sqrt(MOST_PIXELS / (image.width * image.height)));
  const canvas = element('canvas', '');
  canvas.width = Math.max(1, Math.floor(image.width * scale));
  canvas.height = Math.max(1, Math.floor(image.height * scale));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>(resolve => canvas.toBlob(resolve));
  if (!png) throw new Error('the picture is too large for this browser');
  return png;
}
