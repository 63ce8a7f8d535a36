import { DownOutlined } from "@ant-design/icons";
import { Button, Dropdown, Modal, Skeleton, Table, Tabs, Typography } from "antd";
import { useState } from "react";
import { useParams } from "react-router";
import { useApi } from "../api.js";
import { useGo, useOnNavigation, useQuery } from "../navigation.js";
import { Facts } from "./Facts.jsx";
import { Page } from "./Page.jsx";

const LINE_COLUMNS = [
  { title: "Item", dataIndex: "name" },
  { title: "Quantity", dataIndex: "quantity" },
];

/** A section may pass the record's `id` in place of the URL's, more `actions` and `commands`, and its own handlers. */
export function DetailPage({ section, id: givenId, version, title, actions, commands = [], onNext, onTab }) {
  const go = useGo();
  const params = useParams();
  const id = givenId ?? params.id;
  const path = `/${section.path}/${id}`;
  const { query, setQuery } = useQuery();
  const { tab = "overview" } = query;
  const { data: record, loading, error } = useApi(path, version);
  const [sharing, setSharing] = useState(false);
  useOnNavigation(() => setSharing(false));

  const more = [
    { key: "history", label: "History", onClick: () => go(`${path}/history`) },
    { key: "share", label: "Share", onClick: () => setSharing(true) },
    ...commands,
  ];
  const tabs = record && [
    { key: "overview", label: "Overview", children: <Facts record={record} /> },
    {
      key: "items",
      label: "Items",
      children: (
        <Table rowKey="name" size="small" columns={LINE_COLUMNS} dataSource={record.items} pagination={false} />
      ),
    },
    {
      key: "notes",
      label: "Notes",
      children: record.notes.map((note) => <Typography.Paragraph key={note}>{note}</Typography.Paragraph>),
    },
  ];
  const next = onNext ?? ((nextId) => go(`/${section.path}/${nextId}`));

  return (
    <Page
      heading={record?.name ?? section.name}
      title={title}
      parents={[[`/${section.path}`, section.name]]}
      error={error}
      actions={
        <>
          {actions}
          {section.pages.includes("edit") && (
            <Button type="primary" onClick={() => go(`${path}/edit`)}>
              Edit
            </Button>
          )}
          <Button disabled={!record?.next} onClick={() => next(record.next)}>
            Next record
          </Button>
          <Dropdown menu={{ items: more }}>
            <Button>
              More <DownOutlined />
            </Button>
          </Dropdown>
        </>
      }
    >
      {loading ? (
        <Skeleton />
      ) : (
        <Tabs activeKey={tab} items={tabs} onChange={onTab ?? ((key) => setQuery({ tab: key }, { replace: true }))} />
      )}
      <Modal title="Share this record" open={sharing} footer={null} onCancel={() => setSharing(false)}>
        <Typography.Paragraph>Anyone on the staff can open {path}.</Typography.Paragraph>
      </Modal>
    </Page>
  );
}
