import { render } from "preact";
import { App } from "./pages/app.js";
import "./styles/index.css";

render(<App />, document.getElementById("app") as HTMLElement);
