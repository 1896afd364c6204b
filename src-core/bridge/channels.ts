/** Electron's IPC channels. Apart from the schemas, so that the preload stays a few lines long. */
export const Channel = {
  ask: 'flopwise:ask',
  event: 'flopwise:event',
  port: 'flopwise:port',
  dropped: 'flopwise:dropped',
} as const;
