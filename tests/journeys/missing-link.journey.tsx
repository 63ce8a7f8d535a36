/** @jsxImportSource navscope/journey */
import { Back, Click } from "navscope/journey";

const Open = ({ link }: { link: string }) => (
  <>
    <Click link={link} />
    <Back />
  </>
);

export default (
  <>
    <Open link="Here" />
    <Open link="Hidden" />
  </>
);
