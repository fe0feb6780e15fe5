/** The size of `svg text` in theme.css. */
const FONT_SIZE = 13;

const canvas = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
canvas.font = `${FONT_SIZE}px ${getComputedStyle(document.documentElement).getPropertyValue('--vscode-editor-font-family')}, monospace`;

/** How wide a label of a drawing is, in pixels. */
export function textWidth(text: string): number {
  return Math.ceil(canvas.measureText(text).width);
}
