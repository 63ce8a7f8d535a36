import { createRoot } from "react-dom/client";
import { start } from "./app.js";

/** Draws the app with one library's components. */
export function startWith({ Provider = ({ children }) => children, Button, Filter, Pager, Tabs, Overlays }) {
  const root = createRoot(document.querySelector("#app"));
  const List = (app) => (
    <>
      <Filter {...app} />
      <ul>
        {app.rows.map(({ name }) => (
          <li key={name}>
            <Button onClick={() => app.open(name)}>{name}</Button>
          </li>
        ))}
      </ul>
      <Pager {...app} />
    </>
  );
  const Part = (app) => (
    <>
      <Tabs {...app} />
      <Button onClick={() => app.show("dialog")}>Dialog</Button>
      <Button onClick={() => app.show("drawer")}>Drawer</Button>
    </>
  );
  start((app) =>
    root.render(
      <Provider>
        <h1>{app.part || "Parts"}</h1>
        {app.part ? <Part {...app} /> : <List {...app} />}
        <Overlays {...app} close={() => app.show("")} />
      </Provider>,
    ),
  );
}
