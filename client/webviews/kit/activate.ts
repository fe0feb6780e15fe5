import type { JSX } from 'preact';

/** The attributes that make part of a drawing work as a link, by mouse and by keyboard. */
export function activatable(label: string, activate: () => void): JSX.IntrinsicElements['g'] {
  return {
    role: 'link',
    'aria-label': label,
    tabindex: 0,
    onClick: activate,
    onKeyDown: ({ key }) => key === 'Enter' && activate(),
  };
}
