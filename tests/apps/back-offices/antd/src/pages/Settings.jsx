import { Form, Select, Skeleton, Switch, Tabs } from "antd";
import { useApi } from "../api.js";
import { useQuery } from "../navigation.js";
import { Page } from "./Page.jsx";

const stored = () => JSON.parse(localStorage.getItem("settings") ?? "{}");
const store = (changes) => localStorage.setItem("settings", JSON.stringify({ ...stored(), ...changes }));

export function Settings() {
  const { query, setQuery } = useQuery();
  const { tab = "general" } = query;
  const { data, error } = useApi("/settings");
  const tabs = data && [
    {
      key: "general",
      label: "General",
      children: (
        <Form.Item name="region" label="Home region">
          <Select options={data.regions.map((value) => ({ value }))} />
        </Form.Item>
      ),
    },
    {
      key: "notifications",
      label: "Notifications",
      children: (
        <Form.Item name="digest" label="Daily digest">
          <Switch />
        </Form.Item>
      ),
    },
  ];
  return (
    <Page heading="Settings" error={error}>
      {data ? (
        <Form
          layout="vertical"
          style={{ maxWidth: 480 }}
          initialValues={{ ...data.defaults, ...stored() }}
          onValuesChange={store}
        >
          <Tabs activeKey={tab} items={tabs} onChange={(key) => setQuery({ tab: key }, { replace: true })} />
        </Form>
      ) : (
        <Skeleton />
      )}
    </Page>
  );
}
