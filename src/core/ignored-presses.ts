/** Why the engine made nothing of a press, as a clause for a message. */
export const IGNORED_PRESS_REASONS = {
  debounced: 'the button changed back so soon that it counts as a bounce of its switch (option debounceTime)',
  'button-mapping': 'the option buttonMapping disables this button',
  remap: 'the option remap replaces this button with nothing',
  'scroll-button':
    'it is the scroll button, and the pointer moved while it was held (options scrollMethod and scrollButton)',
  'no-finger': 'the clickpad was pressed without a touch that selects a button (option clickMethod)',
} as const;

export type IgnoredPressCause = keyof typeof IGNORED_PRESS_REASONS;
