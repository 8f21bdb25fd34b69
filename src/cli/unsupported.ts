export const NO_INTERACTIVE_MODE = 'Leyland has no interactive mode. To watch a run, use `leyland run --headed`.'
