import { App, Checkbox, Form, Input, Select } from "antd";
import { request } from "../api.js";
import { useGo } from "../navigation.js";

const REQUIRED = [{ required: true }];
const options = (values) => values.map((value) => ({ value }));

export function BasicFields({ owners }) {
  return (
    <>
      <Form.Item name="name" label="Name" rules={REQUIRED}>
        <Input />
      </Form.Item>
      <Form.Item name="owner" label="Owner" rules={REQUIRED}>
        <Select placeholder="Choose an owner" options={options(owners)} />
      </Form.Item>
    </>
  );
}

export function ExtraFields({ regions }) {
  return (
    <>
      <Form.Item name="region" label="Region" rules={REQUIRED}>
        <Select placeholder="Choose a region" options={options(regions)} />
      </Form.Item>
      <Form.Item name="comment" label="Comment">
        <Input.TextArea rows={3} />
      </Form.Item>
      <Form.Item name="urgent" valuePropName="checked">
        <Checkbox>Urgent</Checkbox>
      </Form.Item>
    </>
  );
}

/** What has been filled in is kept for the tab until it is saved. */
export function useDraft(section, path) {
  const go = useGo();
  const { message } = App.useApp();
  const slot = `draft ${path}`;
  const read = () => JSON.parse(sessionStorage.getItem(slot) ?? "{}");
  return {
    read,
    keep: (changes) => sessionStorage.setItem(slot, JSON.stringify({ ...read(), ...changes })),
    async save() {
      try {
        const { id } = await request(path, { method: "POST", body: JSON.stringify(read()) });
        sessionStorage.removeItem(slot);
        void go(`/${section.path}/${id}`, { replace: true });
      } catch (error) {
        void message.error(error.message);
      }
    },
  };
}
