/** @jsxImportSource navscope/journey */
import { Back, Click, Expect, Fill, Forward, Press, Reload, Visit, h, type Child } from "navscope/journey";

const Open = ({ url }: { url: string }) => <Visit url={url} />;
const Later = async () => <Back />;
const Twice = ({ children }: { children: Child }) => [children, children];
const Titled = ({ children }: { title: string; children: Child }) => children;
const Words = () => "words";
function* Each() {
  yield <Back />;
}
async function* Stream() {
  yield [<Back />, Promise.resolve(<Forward />)];
}

export const right = (
  <>
    <Visit url="/" replace />
    <Click link="a" />
    <Click button="a" frame="pay" />
    <Click selector="a" frame={[0, 1]} />
    <Fill label="a" value="" />
    <Fill label="a" secret="password" />
    <Fill selector="a" checked />
    <Press key="Enter" />
    <Press key="Enter" label="a" />
    <Back steps={2} />
    <Reload />
    <Expect url={/a/} />
    <Expect heading="a" index={0} />
    <Open url="/" />
    <Later />
    <Each />
    <Stream />
    <Twice>
      <Back />
    </Twice>
    <group title="a">{[Promise.resolve(<Back />), Stream(), null, false]}</group>
  </>
);

export const wrongTags = [
  // @ts-expect-error
  <Visit />,
  // @ts-expect-error
  <Visit url={1} />,
  // @ts-expect-error
  <Visit url="/" href="/" />,
  // @ts-expect-error
  <Visit url="/" children={<Back />} />,
  // @ts-expect-error
  <Click />,
  // @ts-expect-error
  <Click link="a" button="b" />,
  // @ts-expect-error
  <Fill label="a" />,
  // @ts-expect-error
  <Fill label="a" value="b" secret="c" />,
  // @ts-expect-error
  <Press />,
  // @ts-expect-error
  <Back steps="2" />,
  // @ts-expect-error
  <Reload hard />,
  // @ts-expect-error
  <Expect />,
  // @ts-expect-error
  <Open />,
  // @ts-expect-error
  <Open url="/" other />,
  // @ts-expect-error
  <Twice>words</Twice>,
  // @ts-expect-error
  <Words />,
  // @ts-expect-error
  <click link="a" />,
];

export const rightCalls = [
  h(Back),
  h(Reload, null),
  h(Back, {}),
  h(Later),
  h(Stream, {}),
  h(Twice, null, h(Back)),
  h(Twice, null, ...[1, 2].map(() => h(Back))),
  h(Titled, { title: "a" }, h(Back), h(Reload)),
];

export const wrongCalls = [
  // @ts-expect-error
  h(Visit),
  // @ts-expect-error
  h(Visit, {}),
  // @ts-expect-error
  h(Visit, { url: 1 }),
  // @ts-expect-error
  h(Visit, { url: "/", href: "/" }),
  // @ts-expect-error
  h(Visit, { url: "/" }, h(Back)),
  // @ts-expect-error
  h(Click, { link: "a", button: "b" }),
  // @ts-expect-error
  h(Back, { step: 2 }),
  // @ts-expect-error
  h(Expect, null),
  // @ts-expect-error
  h(Open),
  // @ts-expect-error
  h(Open, {}),
  // @ts-expect-error
  h(Open, { url: 1 }),
  // @ts-expect-error
  h(Open, { url: "/", other: true }),
  // @ts-expect-error
  h(Twice, null),
  // @ts-expect-error
  h(Titled, { title: "a" }),
  // @ts-expect-error
  h(Words),
  // @ts-expect-error
  h("group", null, "words"),
];
