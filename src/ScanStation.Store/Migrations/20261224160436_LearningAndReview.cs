using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScanStation.Store.Migrations
{
    /// <inheritdoc />
    public partial class LearningAndReview : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Doubt",
                table: "Segments",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsDecided",
                table: "Segments",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "Line",
                table: "Segments",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<double>(
                name: "PeerLead",
                table: "Samples",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Resembles",
                table: "Samples",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "Revision",
                table: "Samples",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "UnaidedConfidence",
                table: "Samples",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "UnaidedDoubt",
                table: "Samples",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "Evidence",
                table: "Ligatures",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Reviewer",
                table: "Decisions",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Screen",
                table: "Decisions",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Segments_Confidence_SampleId",
                table: "Segments",
                columns: new[] { "Confidence", "SampleId" },
                filter: "Level = 'line' AND Doubt IS NOT NULL AND NOT IsDecided");

            migrationBuilder.CreateIndex(
                name: "IX_Segments_Text_Shape_Confidence",
                table: "Segments",
                columns: new[] { "Text", "Shape", "Confidence" },
                filter: "Level = 'letter'");

            migrationBuilder.CreateIndex(
                name: "IX_Ligatures_Pair",
                table: "Ligatures",
                column: "Pair",
                filter: "IsDecided");

            migrationBuilder.CreateIndex(
                name: "IX_Decisions_Screen",
                table: "Decisions",
                column: "Screen");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Segments_Confidence_SampleId",
                table: "Segments");

            migrationBuilder.DropIndex(
                name: "IX_Segments_Text_Shape_Confidence",
                table: "Segments");

            migrationBuilder.DropIndex(
                name: "IX_Ligatures_Pair",
                table: "Ligatures");

            migrationBuilder.DropIndex(
                name: "IX_Decisions_Screen",
                table: "Decisions");

            migrationBuilder.DropColumn(
                name: "Doubt",
                table: "Segments");

            migrationBuilder.DropColumn(
                name: "IsDecided",
                table: "Segments");

            migrationBuilder.DropColumn(
                name: "Line",
                table: "Segments");

            migrationBuilder.DropColumn(
                name: "PeerLead",
                table: "Samples");

            migrationBuilder.DropColumn(
                name: "Resembles",
                table: "Samples");

            migrationBuilder.DropColumn(
                name: "Revision",
                table: "Samples");

            migrationBuilder.DropColumn(
                name: "UnaidedConfidence",
                table: "Samples");

            migrationBuilder.DropColumn(
                name: "UnaidedDoubt",
                table: "Samples");

            migrationBuilder.DropColumn(
                name: "Evidence",
                table: "Ligatures");

            migrationBuilder.DropColumn(
                name: "Reviewer",
                table: "Decisions");

            migrationBuilder.DropColumn(
                name: "Screen",
                table: "Decisions");
        }
    }
}
