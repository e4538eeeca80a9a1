"""Writes one table as CSV, and as Parquet and ORC in several forms. Made with pyarrow 25.0.0.

Run it in this folder. The CSV holds each value as the label that modac should give.
"""
import csv
import datetime as dt
import decimal
import random

import pyarrow as pa
import pyarrow.orc as orc
import pyarrow.parquet as pq

ROWS = 150
decimal.getcontext().prec = 40
random.seed(18)
TIMES = [
    dt.datetime(1969, 12, 31, 23, 59, 58, 250000),
    dt.datetime(1931, 5, 6, 7, 8, 9),
    dt.datetime(2024, 3, 31, 2, 30, 0, 123456),
]


def column(kind, draw):
    return pa.array([None if random.random() < 0.15 else draw() for _ in range(ROWS)], kind)


def fixed(digits, scale):
    return decimal.Decimal(random.randint(-(10**digits), 10**digits)).scaleb(-scale)


table = pa.table(
    {
        "id": pa.array(range(ROWS), pa.int64()),
        "visits": column(pa.list_(pa.int32()), lambda: [1, 2]),
        "x": column(pa.float64(), lambda: round(random.gauss(0, 9), 2)),
        "dose": column(pa.float32(), lambda: random.choice([0.1, 2, -7.25])),
        "grade": column(pa.int8(), lambda: random.randint(-3, 3)),
        "cost": column(pa.decimal128(9, 2), lambda: fixed(5, 2)),
        "debt": column(pa.decimal128(30, 4), lambda: fixed(random.choice([1, 22]), 4)),
        "arm": column(pa.string(), lambda: random.choice(["a", "b", "Zürich"])),
        "smoker": column(pa.bool_(), lambda: random.random() < 0.5),
        "day": column(pa.date32(), lambda: dt.date(1950, 1, 1) + dt.timedelta(random.randrange(30000))),
        "seen": column(pa.timestamp("us"), lambda: random.choice(TIMES)),
        "paid": column(pa.timestamp("us", "UTC"), lambda: random.choice(TIMES)),
        "same": pa.array([2.5] * ROWS),
        "late": pa.array([None] * 100 + [7] * (ROWS - 100), pa.int32()),
    }
)


def label(name, value):
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, dt.datetime):
        return value.strftime("%Y-%m-%dT%H:%M:%S.%f").rstrip("0").rstrip(".")
    if isinstance(value, (float, decimal.Decimal)):
        digits = f"{value:.6g}" if name == "dose" else str(value)
        return f"{decimal.Decimal(digits).normalize() + 0:f}"
    return str(value)


with open("table.csv", "w", newline="", encoding="utf-8") as out:
    flat = table.drop_columns("visits")
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(flat.column_names)
    writer.writerows([label(*cell) for cell in row.items()] for row in flat.to_pylist())

small = dict(row_group_size=80, write_batch_size=20, data_page_size=64, store_schema=False, write_statistics=False)
# The dictionaries of most columns overflow, so that a chunk changes its encoding.
pq.write_table(table, "snappy.parquet", dictionary_pagesize_limit=128, **small)
pq.write_table(table, "int96.parquet", compression="gzip", use_deprecated_int96_timestamps=True, store_schema=False, write_statistics=False)
pq.write_table(
    table,
    "delta.parquet",
    compression="zstd",
    data_page_version="2.0",
    write_page_checksum=True,
    use_dictionary=False,
    column_encoding={"id": "DELTA_BINARY_PACKED", "x": "BYTE_STREAM_SPLIT", "arm": "DELTA_BYTE_ARRAY"},
    **small,
)
for codec in ["uncompressed", "zlib", "snappy", "lz4", "zstd"]:
    orc.write_table(
        table,
        codec + ".orc",
        compression=codec,
        batch_size=50,
        stripe_size=1,
        file_version="0.11" if codec == "snappy" else "0.12",
        dictionary_key_size_threshold=1 if codec == "zlib" else 0,
    )
