import { Skeleton, Tabs, Timeline } from "antd";
import { useParams } from "react-router";
import { useApi } from "../api.js";
import { useQuery } from "../navigation.js";
import { Page } from "./Page.jsx";

export function HistoryPage({ section }) {
  const path = `/${section.path}/${useParams().id}`;
  const { query, setQuery } = useQuery();
  const { tab = "Changes" } = query;
  const { data, loading, error } = useApi(`${path}/history`);
  const tabs = Object.entries(data?.events ?? {}).map(([key, events]) => ({
    key,
    label: key,
    children: <Timeline items={events.map((content) => ({ content }))} />,
  }));
  return (
    <Page
      heading={data ? `History of ${data.name}` : "History"}
      error={error}
      parents={[
        [`/${section.path}`, section.name],
        [path, data?.name ?? "Record"],
      ]}
    >
      {loading ? <Skeleton /> : <Tabs activeKey={tab} items={tabs} onChange={(key) => setQuery({ tab: key })} />}
    </Page>
  );
}
