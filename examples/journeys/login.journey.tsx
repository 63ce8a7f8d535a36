/** @jsxImportSource navscope/journey */
import { Click, Expect, Fill, Visit } from "navscope/journey";

export default (
  <>
    <Visit url="/login" />
    <Fill label="User" value="ann" />
    <Fill label="Password (any will do)" secret="password" />
    <Click button="Log in" />
    <Expect url="/account" heading="Account" />
  </>
);
