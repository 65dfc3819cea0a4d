from typing import NotRequired, ReadOnly, TypedDict


class Limits(TypedDict):
    low: int


class Job(TypedDict):
    id: ReadOnly[int]
    name: str
    tags: NotRequired[list[str]]
    limits: NotRequired[Limits]


class Renaming(TypedDict):
    name: str


def use(job: Job, renaming: Renaming, key: str) -> None:
    reveal_type(job.get("name"))  # want: reveals str
    reveal_type(job.get("tags"))  # want: reveals list[str] | None
    reveal_type(job.get("tags", []))  # want: reveals list[str]
    reveal_type(job.get("tags", 0.5))  # want: reveals list[str] | float
    reveal_type(job.get("limits", {}).get("low"))  # want: reveals int | None
    reveal_type(job.get(key))  # want: reveals object
    reveal_type(job.pop("tags", None))  # want: reveals list[str] | None
    job.pop("name")  # want: misc
    reveal_type(job.setdefault("tags", []))  # want: reveals list[str]
    job.setdefault("tags", 1)  # want: typeddict-item
    job.update(renaming)
    job.update({"tags": ["new"]})
    job.update({"name": 1})  # want: typeddict-item
    job.update({"id": 1})  # want: typeddict-readonly-mutated
    job["id"] = 1  # want: typeddict-readonly-mutated
    copy: Job = job | {"id": 2}
