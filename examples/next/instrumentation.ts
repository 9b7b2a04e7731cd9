export async function register() {
  // A server whose config is wrong ends here, and not at its first request.
  await import('./server/config');

  if (process.env.NEXT_RUNTIME === 'nodejs') {
    const { addSamples } = await import('./server/samples');
    await addSamples();
  }
}
