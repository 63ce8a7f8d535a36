import { Button, Descriptions, Form, Skeleton, Steps } from "antd";
import { useApi } from "../api.js";
import { useQuery } from "../navigation.js";
import { Page } from "./Page.jsx";
import { BasicFields, ExtraFields, useDraft } from "./RecordForm.jsx";

const STEPS = [{ title: "Basics" }, { title: "Details" }, { title: "Review" }];

/** A section may pass the `step` in place of the URL's, and its own `onStep`. */
export function NewPage({ section, step: givenStep, onStep }) {
  const path = `/${section.path}/new`;
  const { query, setQuery } = useQuery();
  const step = givenStep ?? Number(query.step ?? 0);
  const { data, error } = useApi(path);
  const draft = useDraft(section, path);
  const last = step === STEPS.length - 1;
  const next = () => (onStep ? onStep(step + 1) : setQuery({ step: step + 1 }));
  const summary = Object.entries(draft.read()).map(([key, value]) => ({ key, label: key, children: String(value) }));
  return (
    <Page heading={`${section.name}: new record`} parents={[[`/${section.path}`, section.name]]} error={error}>
      <Steps current={step} items={STEPS} style={{ marginBottom: 24 }} />
      {data ? (
        <Form
          key={step}
          layout="vertical"
          style={{ maxWidth: 480 }}
          initialValues={draft.read()}
          onValuesChange={draft.keep}
          onFinish={last ? draft.save : next}
        >
          {step === 0 && <BasicFields owners={data.owners} />}
          {step === 1 && <ExtraFields regions={data.regions} />}
          {last && (
            <Descriptions title="Check before you save" column={1} items={summary} style={{ marginBottom: 16 }} />
          )}
          <Button type="primary" htmlType="submit">
            {last ? "Save" : "Continue"}
          </Button>
        </Form>
      ) : (
        <Skeleton />
      )}
    </Page>
  );
}
