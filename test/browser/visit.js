/** Opens the day plan in a new tab, and gives what a user can do and see there. */
export async function visit(browser, url) {
  const page = await browser.newPage();

  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) errors.push(message.text());
  });

  await page.addInitScript(() => {
    globalThis.violations = [];
    globalThis.addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
      globalThis.violations.push(`${effectiveDirective} ${blockedURI}`),
    );
  });
  await page.goto(url);
  await page.getByRole('heading').waitFor();

  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.getByRole('textbox', { name });

  return {
    page,
    errors,
    button,
    field,
    checkbox: (name) => page.getByRole('checkbox', { name }),
    titles: () => page.locator('li label').allTextContents(),
    total: () => page.getByRole('status').textContent(),
    fieldErrors: () => page.locator('form small').allTextContents(),
    refusals: () => page.getByRole('alert').allTextContents(),

    async add(title, hours) {
      await field('Task').fill(title);
      await field('Hours').fill(hours);
      await button('Add').click();
    },

    /** A violation is reported in a task of its own, so this lets the page finish a frame first. */
    violations: () =>
      page.evaluate(async () => {
        await new Promise((resolve) => globalThis.requestAnimationFrame(() => setTimeout(resolve)));
        return globalThis.violations;
      }),
  };
}
