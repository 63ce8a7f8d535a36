import { Descriptions } from "antd";

const FIELDS = { code: "Reference", name: "Name", status: "Status", owner: "Owner", region: "Region", amount: "Value" };

export function Facts({ record }) {
  const items = Object.entries(FIELDS).map(([key, label]) => ({ key, label, children: record[key] }));
  return <Descriptions column={1} size="small" bordered items={items} />;
}
