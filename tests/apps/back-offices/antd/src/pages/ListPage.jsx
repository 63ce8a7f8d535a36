import { Button, Col, Drawer, Input, Row, Select, Space, Table, Tag, Tree } from "antd";
import { useState } from "react";
import { useLocation, useNavigate } from "react-router";
import { useApi } from "../api.js";
import { useGo, useOnNavigation, useQuery } from "../navigation.js";
import { Facts } from "./Facts.jsx";
import { Page } from "./Page.jsx";

const COLOURS = { Open: "blue", Waiting: "gold", Done: "green" };
const STATUSES = [{ value: "all", label: "All statuses" }, ...Object.keys(COLOURS).map((value) => ({ value }))];
const node = (key, children) => ({ key, title: key, children: children?.map((child) => node(child)) });
const REGIONS = [node("Europe", ["Lisbon", "Oslo"]), node("Americas", ["Lima", "Toronto"])];

function SearchBox({ onSearch }) {
  const inUrl = () => new URLSearchParams(window.location.search).get("q") ?? "";
  const [text, setText] = useState(inUrl);
  useOnNavigation(() => setText(inUrl()));
  const onChange = ({ target }) => {
    setText(target.value);
    onSearch(target.value);
  };
  return <Input placeholder="Search by name" allowClear value={text} onChange={onChange} />;
}

function RegionTree() {
  const { query, setQuery } = useQuery();
  const { region, folded = "" } = query;
  const roots = REGIONS.map(({ key }) => key);
  return (
    <Tree
      treeData={REGIONS}
      selectedKeys={region ? [region] : []}
      expandedKeys={roots.filter((key) => !folded.includes(key))}
      onSelect={([key]) => setQuery({ region: key, page: undefined })}
      onExpand={(keys) => setQuery({ folded: roots.filter((key) => !keys.includes(key)).join() }, { replace: true })}
    />
  );
}

/** A section may pass `values` in place of the URL's, and its own handlers. */
export function ListPage({ section, values, onStatus, onPage, onSearch, onRow, onClosePreview }) {
  const go = useGo();
  const navigate = useNavigate();
  const { state } = useLocation();
  const { query, setQuery } = useQuery();
  const { q = "", status = "all", region = "", sort = "", page = 1, preview } = { ...query, ...values };
  const { data, loading, error } = useApi(`/${section.path}?${new URLSearchParams({ q, status, region, sort, page })}`);
  const previewed = data?.rows.find(({ id }) => String(id) === preview);
  const hasTree = ["Logistics", "Operations"].includes(section.group);

  const openPreview = (event, id) => {
    event.stopPropagation();
    void setQuery({ preview: id }, { state: { fromList: true } });
  };
  const closePreview = () => (state?.fromList ? navigate(-1) : setQuery({ preview: undefined }, { replace: true }));

  function onChange({ current }, _filters, { order }, { action }) {
    if (action === "sort") void setQuery({ sort: order, page: undefined });
    else if (onPage) onPage(current);
    else void setQuery({ page: current });
  }

  const columns = [
    { title: "Reference", dataIndex: "code", responsive: ["md"] },
    { title: "Name", dataIndex: "name" },
    { title: "Status", dataIndex: "status", render: (value) => <Tag color={COLOURS[value]}>{value}</Tag> },
    { title: "Owner", dataIndex: "owner", responsive: ["md"] },
    { title: "Value", dataIndex: "amount", sorter: true, sortOrder: sort || null, responsive: ["md"] },
    {
      key: "preview",
      render: ({ id }) => (
        <Button type="link" size="small" onClick={(event) => openPreview(event, id)}>
          Preview
        </Button>
      ),
    },
  ];

  return (
    <Page
      heading={section.name}
      error={error}
      actions={
        section.pages.includes("new") && (
          <Button type="primary" onClick={() => go(`/${section.path}/new`)}>
            New
          </Button>
        )
      }
    >
      <Space wrap style={{ marginBottom: 16 }}>
        <SearchBox onSearch={onSearch ?? ((text) => setQuery({ q: text, page: undefined }, { replace: true }))} />
        <Select
          style={{ width: 150 }}
          options={STATUSES}
          value={status}
          onChange={onStatus ?? ((value) => setQuery({ status: value, page: undefined }))}
        />
      </Space>
      <Row gutter={16}>
        {hasTree && (
          <Col xs={24} md={5}>
            <RegionTree />
          </Col>
        )}
        <Col xs={24} md={hasTree ? 19 : 24}>
          <Table
            rowKey="id"
            columns={columns}
            dataSource={data?.rows}
            loading={loading}
            pagination={{ current: Number(page), pageSize: 20, total: data?.total, showSizeChanger: false }}
            onChange={onChange}
            onRow={
              onRow ?? (({ id }) => ({ onClick: () => go(`/${section.path}/${id}`), style: { cursor: "pointer" } }))
            }
          />
        </Col>
      </Row>
      <Drawer title={previewed?.name} open={Boolean(previewed)} onClose={onClosePreview ?? closePreview}>
        {previewed && <Facts record={previewed} />}
      </Drawer>
    </Page>
  );
}
