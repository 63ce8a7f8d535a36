// An ordinary suite, which never presses Back. With SUITE=plain it runs on Playwright's own test.
const { expect, test } = await import(process.env.SUITE === "plain" ? "@playwright/test" : "navscope/playwright");

const ACCOUNT = { user: "ines", password: "throwaway" };
const RATES = [
  { name: "Harbour Post", price: "4.90" },
  { name: "Swift Couriers", price: "12.00" },
];

const button = (page, name) => page.getByRole("button", { name, exact: true });
const link = (page, name) => page.getByRole("link", { name, exact: true });
const rows = (page) => page.locator("tbody tr").filter({ hasText: "Preview" });
const shows = (page, heading) => expect(page.getByRole("heading", { level: 3 }).first()).toHaveText(heading);

async function openSection(page, group, name) {
  await page.getByRole("menuitem", { name: group }).click();
  const item = page.getByRole("menuitem", { name, exact: true });
  // The submenu stands still at its full height before it slides open, and a click aimed then can miss.
  await expect(item).toBeVisible();
  await expect(page.locator(".ant-motion-collapse")).toHaveCount(0);
  await item.click();
  await shows(page, name);
  await expect(rows(page)).toHaveCount(20);
}

async function openFirstRow(page) {
  const cell = rows(page).first().getByRole("cell").nth(1);
  const name = await cell.textContent();
  await cell.click();
  await shows(page, name);
}

async function choose(page, select, option) {
  await select.click();
  await page.locator(".ant-select-item").getByText(option).click();
}

async function signIn(page, password) {
  await page.goto("/");
  await page.getByLabel("Name").fill(ACCOUNT.user);
  await page.getByLabel("Password").fill(password);
  await button(page, "Sign in").click();
}

async function fillBasket(page) {
  await page.route("**/api/partner/rates", (route) => route.fulfill({ json: RATES }));
  await link(page, "Till").click();
  for (const name of ["Brass lamp", "Sea chart"]) {
    await button(page, `Add ${name}`).click();
    await expect(page.getByRole("cell", { name })).toBeVisible();
  }
  await link(page, "Choose the delivery").click();
  await page.getByText("Swift Couriers").click();
  await expect(page.getByLabel("Swift Couriers")).toBeChecked();
  await link(page, "Review the order").click();
  await expect(page.getByText("Brass lamp, Sea chart")).toBeVisible();
}

test("a clerk signs in", async ({ page }) => {
  await signIn(page, ACCOUNT.password);
  await shows(page, "Dashboard");
  await expect(page.getByText("Open orders")).toBeVisible();
});

test("a wrong password is refused", async ({ page }) => {
  await signIn(page, "guess");
  await expect(page.getByRole("alert")).toHaveText("The name or the password is wrong.");
});

test.describe("signed in", () => {
  test.beforeEach(async ({ page }) => {
    await page.request.post("/api/session", { data: ACCOUNT });
    await page.goto("/");
    await expect(page.getByText("Open orders")).toBeVisible();
  });
  test.afterEach(({ page }) => page.request.delete("/api/session"));

  test("customers are filtered by status", async ({ page }) => {
    await openSection(page, "Sales", "Customers");
    await choose(page, page.getByRole("combobox"), "Waiting");
    await expect(rows(page).filter({ hasText: "Waiting" })).toHaveCount(20);
    await openFirstRow(page);
    await expect(page.getByRole("tabpanel")).toContainText("Waiting");
  });

  test("products are searched by name", async ({ page }) => {
    await openSection(page, "Catalogue", "Products");
    await page.getByPlaceholder("Search by name").pressSequentially("Amber", { delay: 60 });
    await expect(rows(page)).toHaveCount(11);
  });

  test("a contract leads to the next", async ({ page }) => {
    await openSection(page, "Sales", "Contracts");
    await openFirstRow(page);
    await button(page, "Next record").click();
    await expect(page.getByRole("tabpanel")).toContainText("CON-1002");
  });

  test("a project has notes", async ({ page }) => {
    await openSection(page, "Operations", "Projects");
    await openFirstRow(page);
    await page.getByRole("tab", { name: "Notes" }).click();
    await expect(page.getByText("The papers of PRO-1001")).toBeVisible();
  });

  test("a ticket has a guide", async ({ page }) => {
    await openSection(page, "Support", "Tickets");
    await openFirstRow(page);
    await button(page, "Answer guide").click();
    await expect(page.getByRole("dialog")).toContainText("Greet the customer");
  });

  test("a new campaign is summed up before it is saved", async ({ page }) => {
    await openSection(page, "Marketing", "Campaigns");
    await button(page, "New").click();
    await page.getByLabel("Name").fill("Spring sale");
    await choose(page, page.getByLabel("Owner"), "Mei Tanaka");
    await button(page, "Continue").click();
    await choose(page, page.getByLabel("Region"), "Oslo");
    await button(page, "Continue").click();
    await expect(page.getByText("Spring sale")).toBeVisible();
  });

  test("an order is shown as the server has it", async ({ page }) => {
    const order = {
      id: 9,
      code: "ORD-9",
      name: "Mocked Mills",
      status: "Done",
      owner: "Nobody",
      region: "Oslo",
      amount: 5,
    };
    await page.route("**/api/orders?*", (route) => route.fulfill({ json: { total: 1, rows: [order] } }));
    await page.route("**/api/orders/9", (route) => route.fulfill({ json: { ...order, items: [], notes: [] } }));
    await page.getByText("Open orders").click();
    await openFirstRow(page);
    await expect(page.getByRole("tabpanel")).toContainText("Nobody");
  });

  test("the review names the carrier", async ({ page }) => {
    await fillBasket(page);
    await expect(page.getByRole("cell", { name: "Swift Couriers" })).toBeVisible();
  });

  test("paying gives a receipt", async ({ page }) => {
    await fillBasket(page);
    await button(page, "Pay now").click();
    await shows(page, "Receipt 7001");
    await expect(page.getByText("Swift Couriers")).toBeVisible();
  });

  test("a receipt is voided", async ({ page }) => {
    await page.request.post("/api/basket", { data: { name: "Coil of rope" } });
    await page.request.post("/api/receipts", { data: { carrier: "Harbour Post" } });
    await link(page, "Receipts").click();
    await link(page, "Receipt 7001").click();
    await button(page, "Void").click();
    await expect(page.getByText("There are no receipts.")).toBeVisible();
  });

  test("a clerk signs out", async ({ page }) => {
    await openSection(page, "Sales", "Quotes");
    await button(page, "Sign out").click();
    await shows(page, "Sign in");
  });
});
