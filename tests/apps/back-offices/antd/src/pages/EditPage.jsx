import { Button, Form, Skeleton } from "antd";
import { useParams } from "react-router";
import { useApi } from "../api.js";
import { Page } from "./Page.jsx";
import { BasicFields, ExtraFields, useDraft } from "./RecordForm.jsx";

export function EditPage({ section }) {
  const path = `/${section.path}/${useParams().id}`;
  const { data, loading, error } = useApi(`${path}/edit`);
  const draft = useDraft(section, `${path}/edit`);
  return (
    <Page
      heading={data ? `Edit ${data.record.name}` : "Edit"}
      error={error}
      parents={[
        [`/${section.path}`, section.name],
        [path, data?.record.name ?? "Record"],
      ]}
    >
      {loading || !data ? (
        <Skeleton />
      ) : (
        <Form
          layout="vertical"
          style={{ maxWidth: 480 }}
          initialValues={{ ...data.record, ...draft.read() }}
          onValuesChange={draft.keep}
          onFinish={draft.save}
        >
          <BasicFields owners={data.owners} />
          <ExtraFields regions={data.regions} />
          <Button type="primary" htmlType="submit">
            Save
          </Button>
        </Form>
      )}
    </Page>
  );
}
