import type { RealApp } from "./real-app.ts";
import { PASSWORD, USER } from "./seed.ts";
import { HOST } from "./site.ts";

const SEED = `
from django.contrib.auth.models import Group, User
User.objects.create_superuser("${USER}", password="${PASSWORD}")
User.objects.bulk_create(User(username=f"member{n}", is_staff=n % 3 == 0) for n in range(130))
Group.objects.bulk_create(Group(name=f"team{n}") for n in range(4))
`;

/** Django's admin: forms from the server, behind a login. */
export const django: RealApp = {
  packages: { from: "conda-forge", specs: ["python=3.12", "django=6.0.3"] },
  start: "/admin/",
  menu: ["", "auth/", "auth/group/", "auth/group/add/", "auth/user/", "auth/user/add/", "password_change/"].map(
    (page) => `/admin/${page}`,
  ),
  bugs: [
    {
      name: "Chosen permissions are gone after Back",
      rules: ["state-lost"],
      where: /\/admin\/auth\/(group|user)\/(add|\d+\/change)\/.*(permission|chosen|Can \w+)/i,
    },
  ],
  async setUp({ port, run, launch, signIn }) {
    await run("django-admin", "startproject", "office", ".");
    await run("python", "manage.py", "migrate");
    await run("python", "manage.py", "shell", "--command", SEED);
    await launch("/admin/login/", ["python", "manage.py", "runserver", "--noreload", `${HOST}:${port}`]);
    return signIn("/admin/login/", "csrfmiddlewaretoken", { username: USER, password: PASSWORD });
  },
};
