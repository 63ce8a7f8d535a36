import * as dom from "@testing-library/dom";
import { userEvent } from "@testing-library/user-event";
import * as navscope from "navscope";
import "navscope/polyfill";
import suite from "./suite.cjs";

suite(navscope, vi, dom, userEvent);
